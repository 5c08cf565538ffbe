// GCC 12 warns about the undefined operand within its own _mm512_sqrt_pd.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif

#include "points/vector/pack.hpp"
#include "points/vector/xsimd_isa.hpp"

namespace fermatml::points {
namespace {

struct Avx512 : XsimdIsa<xsimd::avx512f> {
  FERMATML_INLINE static Register fused(const Register& a, const Register& b, const Register& c) {
    return _mm512_fmadd_pd(a, b, c);
  }
};

}  // namespace

constinit const VectorUnit kAvx512Unit = make_unit<Avx512>("avx512");

}  // namespace fermatml::points

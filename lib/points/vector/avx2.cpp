#include "points/vector/pack.hpp"
#include "points/vector/xsimd_isa.hpp"

namespace fermatml::points {
namespace {

struct Avx2 : XsimdIsa<xsimd::avx2> {
  /// Not xsimd's, which may round twice.
  FERMATML_INLINE static Register fused(const Register& a, const Register& b, const Register& c) {
    return _mm256_fmadd_pd(a, b, c);
  }
};

}  // namespace

constinit const VectorUnit kAvx2Unit = make_unit<Avx2>("avx2");

}  // namespace fermatml::points

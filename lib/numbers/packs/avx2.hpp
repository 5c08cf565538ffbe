#pragma once

// Only for a source named avx2.cpp; see vector_unit.hpp.

#include "numbers/packs/pack.hpp"
#include "numbers/packs/vector_unit.hpp"
#include "numbers/packs/xsimd_isa.hpp"

namespace fermatml {
namespace {

struct Avx2 : XsimdIsa<xsimd::avx2> {
  static constexpr VectorUnit kUnit = VectorUnit::avx2;

  /// Not xsimd's, which may round twice.
  FERMATML_INLINE static Register fused(const Register& a, const Register& b, const Register& c) {
    return _mm256_fmadd_pd(a, b, c);
  }
};

}  // namespace

}  // namespace fermatml

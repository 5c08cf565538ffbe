#pragma once

// Only for a source named avx512.cpp; see vector_unit.hpp.

// GCC 12 warns about the undefined operand within its own _mm512_sqrt_pd.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif

#include "numbers/packs/pack.hpp"
#include "numbers/packs/vector_unit.hpp"
#include "numbers/packs/xsimd_isa.hpp"

namespace fermatml {
namespace {

struct Avx512 : XsimdIsa<xsimd::avx512f> {
  static constexpr VectorUnit kUnit = VectorUnit::avx512;

  FERMATML_INLINE static Register fused(const Register& a, const Register& b, const Register& c) {
    return _mm512_fmadd_pd(a, b, c);
  }
};

}  // namespace

}  // namespace fermatml

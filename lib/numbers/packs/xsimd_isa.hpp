#pragma once

#include <xsimd/xsimd.hpp>

#include "numbers/complex.hpp"

namespace fermatml {

/// The operations that a Pack needs, on one of xsimd's architectures.
template <class Architecture>
struct XsimdIsa {
  using Register = xsimd::batch<double, Architecture>;

  FERMATML_INLINE static Register broadcast(double x) { return Register(x); }
  FERMATML_INLINE static Register root(const Register& a) { return xsimd::sqrt(a); }
  FERMATML_INLINE static Register absolute(const Register& a) { return xsimd::abs(a); }
  FERMATML_INLINE static Register if_less(const Register& a, const Register& b, const Register& yes,
                                          const Register& no) {
    return xsimd::select(a < b, yes, no);
  }
};

}  // namespace fermatml

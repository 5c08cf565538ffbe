#pragma once

namespace fermatml {

/// A complex number over any real type: a double, a pack of doubles, or a long float.
/// std::complex is specified for the built-in types only.
template <class Real>
struct ComplexOf {
  Real re;
  Real im;
};

using Complex = ComplexOf<double>;

#define FERMATML_INLINE [[gnu::always_inline]] inline

template <class R>
FERMATML_INLINE ComplexOf<R> operator+(const ComplexOf<R>& a, const ComplexOf<R>& b) {
  return {a.re + b.re, a.im + b.im};
}

template <class R>
FERMATML_INLINE ComplexOf<R> operator-(const ComplexOf<R>& a, const ComplexOf<R>& b) {
  return {a.re - b.re, a.im - b.im};
}

template <class R>
FERMATML_INLINE ComplexOf<R> operator*(const ComplexOf<R>& a, const ComplexOf<R>& b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

template <class R>
FERMATML_INLINE ComplexOf<R> operator*(const R& a, const ComplexOf<R>& b) {
  return {a * b.re, a * b.im};
}

/// For a constant that has no type of its own.
template <class R>
FERMATML_INLINE ComplexOf<R> times(double a, const ComplexOf<R>& b) {
  return R(a) * b;
}

template <class R>
FERMATML_INLINE ComplexOf<R> one_minus(const ComplexOf<R>& a) {
  return {R(1.0) - a.re, R(0.0) - a.im};
}

/// The square of the modulus.
template <class R>
FERMATML_INLINE R norm(const ComplexOf<R>& a) {
  return a.re * a.re + a.im * a.im;
}

template <class R>
FERMATML_INLINE ComplexOf<R> inverse(const ComplexOf<R>& a) {
  const R scale = R(1.0) / norm(a);
  return {a.re * scale, R(0.0) - a.im * scale};
}

/// For an exponent of at least 1.
template <class R>
FERMATML_INLINE ComplexOf<R> raise(const ComplexOf<R>& a, unsigned long exponent) {
  ComplexOf<R> result = a;
  for (unsigned long bit = 1UL << (63 - __builtin_clzl(exponent)); (bit >>= 1) != 0;) {
    result = {result.re * result.re - result.im * result.im, (result.re + result.re) * result.im};
    if ((exponent & bit) != 0) result = result * a;
  }
  return result;
}

}  // namespace fermatml

#include "models/monodromy/tracking/precise.hpp"

namespace fermatml::monodromy {
namespace {

arf_ptr real_of(Ball& z) { return arb_midref(acb_realref(z.get())); }
arf_ptr imaginary_of(Ball& z) { return arb_midref(acb_imagref(z.get())); }
arf_srcptr real_of(const Ball& z) { return arb_midref(acb_realref(z.get())); }
arf_srcptr imaginary_of(const Ball& z) { return arb_midref(acb_imagref(z.get())); }

}  // namespace

void Precise::add(Ball& result, const Ball& a, const Ball& b) const {
  arf_add(real_of(result), real_of(a), real_of(b), bits, ARF_RND_DOWN);
  arf_add(imaginary_of(result), imaginary_of(a), imaginary_of(b), bits, ARF_RND_DOWN);
}

void Precise::subtract(Ball& result, const Ball& a, const Ball& b) const {
  arf_sub(real_of(result), real_of(a), real_of(b), bits, ARF_RND_DOWN);
  arf_sub(imaginary_of(result), imaginary_of(a), imaginary_of(b), bits, ARF_RND_DOWN);
}

void Precise::multiply(Ball& result, const Ball& a, const Ball& b) const {
  if (arf_is_zero(imaginary_of(a)) != 0) {
    arf_mul(imaginary_of(result), real_of(a), imaginary_of(b), bits, ARF_RND_DOWN);
    arf_mul(real_of(result), real_of(a), real_of(b), bits, ARF_RND_DOWN);
    return;
  }
  arf_complex_mul(real_of(result), imaginary_of(result), real_of(a), imaginary_of(a), real_of(b),
                  imaginary_of(b), bits, ARF_RND_DOWN);
}

void Precise::invert(Ball& result, const Ball& a) const {
  arf_ptr scale = real_of(product_);
  arf_sosq(scale, real_of(a), imaginary_of(a), bits, ARF_RND_DOWN);
  arf_ui_div(scale, 1, scale, bits, ARF_RND_DOWN);
  arf_mul(real_of(result), real_of(a), scale, bits, ARF_RND_DOWN);
  arf_neg(scale, scale);
  arf_mul(imaginary_of(result), imaginary_of(a), scale, bits, ARF_RND_DOWN);
}

}  // namespace fermatml::monodromy

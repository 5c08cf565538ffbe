#include <algorithm>
#include <string>
#include <utility>

#include "algebra/kernel.hpp"

#include "algebra/singular/singular.hpp"

namespace fermatml::kernel {
namespace {

/// The ring takes over arrays from the kernel's allocator.
template <class T>
T* kernel_array(std::size_t size) {
  return static_cast<T*>(omAlloc0(size * sizeof(T)));
}

/// The kernel shares fields by counting references. A small prime field has tables that cost more
/// than a small basis, so the latest field is kept alive for the next ring.
coeffs make_field(long characteristic) {
  static coeffs latest = nullptr;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): this is how the kernel takes the characteristic.
  void* parameter = reinterpret_cast<void*>(characteristic);
  const coeffs field = nInitChar(characteristic == 0 ? n_Q : n_Zp, parameter);
  if (latest != nullptr) nKillChar(latest);
  latest = nCopyCoeff(field);
  return field;
}

}  // namespace

ip_sring* Libsingular::make_ring(long characteristic, const std::vector<int>& weights,
                                 long largest_degree) const {
  const int count = static_cast<int>(weights.size());
  std::vector<std::string> names(count);
  std::vector<char*> pointers(count);
  for (int i = 0; i < count; ++i) pointers[i] = (names[i] = "v" + std::to_string(i)).data();

  // Explicit blocks: the short form of rDefault omits the component order, and then gives wrong
  // bases over Q.
  auto* order = kernel_array<rRingOrder_t>(3);
  auto* first = kernel_array<int>(3);
  auto* last = kernel_array<int>(3);
  auto* block_weights = kernel_array<int*>(3);
  order[0] = ringorder_dp;
  order[1] = ringorder_C;
  first[0] = 1;
  last[0] = count;
  if (*std::max_element(weights.begin(), weights.end()) > 1) {
    order[0] = ringorder_wp;
    block_weights[0] = kernel_array<int>(count);
    std::copy(weights.begin(), weights.end(), block_weights[0]);
  }
  // Exponents are packed, and the top bit of each field detects overflow.
  const unsigned long exponent_bound = 2 * largest_degree + 1;
  ip_sring* const made = rDefault(make_field(characteristic), count, pointers.data(), 3, order,
                                  first, last, block_weights, exponent_bound);
  check_reports();
  return made;
}

void Libsingular::release(ip_sring* raw) const {
  if (currRing == raw) rChangeCurrRing(nullptr);
  rDelete(raw);
}

Polynomial Libsingular::variable(const Ring& owner, int index, int exponent) const {
  poly result = p_One(owner.raw());
  p_SetExp(result, index + 1, exponent, owner.raw());
  p_Setm(result, owner.raw());
  return {owner, result};
}

Polynomial Libsingular::constant(const Ring& owner, const Rational& value) const {
  const coeffs field = owner.raw()->cf;
  Rational parts = value;
  number numerator = n_InitMPZ(parts.get_num_mpz_t(), field);
  if (parts.get_den() == 1) return {owner, p_NSet(numerator, owner.raw())};
  number denominator = n_InitMPZ(parts.get_den_mpz_t(), field);
  number fraction = n_Div(numerator, denominator, field);
  n_Delete(&numerator, field);
  n_Delete(&denominator, field);
  Polynomial result(owner, p_NSet(fraction, owner.raw()));
  check_reports();
  return result;
}

}  // namespace fermatml::kernel

#include "points/equations/tuples.hpp"

#include <flint/ulong_extras.h>

#include <cmath>
#include <numbers>

namespace fermatml::points {

Tuples::Tuples(int size, long degree) : size_(size), order_(degree - 1), values_{{0, 0}} {
  for (int i = 0; i < size; ++i) count_ = count_ * degree + 1;
  n_factor_t factors;
  n_factor_init(&factors);
  if (order_ > 1) n_factor(&factors, order_, 1);
  primes_.assign(factors.p, factors.p + factors.num);
  for (long k = 0; k < order_; ++k) {
    const long double angle = 2 * std::numbers::pi_v<long double> * k / order_;
    values_.push_back({static_cast<double>(std::cos(angle)), static_cast<double>(std::sin(angle))});
  }
}

Tuple Tuples::at(std::uint64_t index) const {
  const std::uint64_t base = order_ + 1;
  int lead = size_ - 1;
  for (std::uint64_t with_lead = 1; index >= with_lead; with_lead *= base, --lead) {
    index -= with_lead;
  }
  Tuple tuple(size_);
  tuple[lead] = 1;
  for (int i = size_ - 1; i > lead; --i, index /= base) tuple[i] = static_cast<long>(index % base);
  return tuple;
}

void Tuples::advance(Tuple& tuple) const {
  int lead = 0;
  while (tuple[lead] == 0) ++lead;
  for (int i = size_ - 1; i > lead; --i) {
    if (++tuple[i] <= order_) return;
    tuple[i] = 0;
  }
  if (lead > 0) std::swap(tuple[lead], tuple[lead - 1]);
}

bool Tuples::sums_to_zero(const Tuple& tuple) const {
  Complex total{0, 0};
  for (const long entry : tuple) total = total + values_[entry];
  // Rounding moves the sum by less than 2^-40, so a modulus above 2^-30 proves it nonzero.
  if (norm(total) > 0x1p-60) return false;
  std::vector<std::pair<long, int>> terms;
  terms.reserve(tuple.size() << primes_.size());
  for (const long entry : tuple) {
    if (entry != 0) terms.emplace_back(entry - 1, 1);
  }
  return vanishes(std::move(terms));
}

}  // namespace fermatml::points

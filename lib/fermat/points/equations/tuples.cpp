#include "fermat/points/equations/tuples.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace fermatml::points {
namespace {

/// The multisets of `size` elements from `kinds` >= 1 kinds.
std::uint64_t multisets(long size, long kinds) {
  const auto [small, large] = std::minmax({size, kinds - 1});
  std::uint64_t count = 1;
  for (std::uint64_t j = 1; std::cmp_less_equal(j, small); ++j) {
    const std::uint64_t common = std::gcd(count, j);
    count = count / common * ((large + j) / (j / common));
  }
  return count;
}

}  // namespace

Tuples::Tuples(const std::vector<long>& sizes, long order, long least_digit)
    : order_(order),
      least_digit_(least_digit),
      tails_(sizes.size(), 1),
      led_(sizes.size()),
      factorials_{1} {
  const long digits = order + 1 - least_digit;
  for (const long size : sizes) {
    const int first = groups_.empty() ? 0 : groups_.back().end;
    groups_.push_back({size, first, first + static_cast<int>(std::min(size, digits))});
    tied_ = tied_ || size > 1;
    while (std::ssize(factorials_) <= size) {
      factorials_.emplace_back(factorials_.back() * std::ssize(factorials_));
    }
    permutations_ *= factorials_[size];
  }
  for (std::size_t g = sizes.size(); g-- > 0;) {
    if (g > 0) tails_[g - 1] = tails_[g] * multisets(sizes[g], digits);
    // A group leads if all before it are zero.
    if (g == 0 || least_digit == 0) led_[g] = tails_[g] * multisets(sizes[g] - 1, digits);
    count_ += led_[g];
  }
}

int Tuples::insert(const Group& group, int used, long digit, long count, Tuple& tuple) {
  int slot = group.first;
  const int end = group.first + used;
  while (slot < end && tuple.digits[slot] < digit) ++slot;
  if (slot < end && tuple.digits[slot] == digit) {
    tuple.counts[slot] += count;
    return used;
  }
  for (int i = end; i > slot; --i) {
    tuple.digits[i] = tuple.digits[i - 1];
    tuple.counts[i] = tuple.counts[i - 1];
  }
  tuple.digits[slot] = digit;
  tuple.counts[slot] = count;
  return used + 1;
}

void Tuples::pad(const Group& group, int used, Tuple& tuple) {
  if (group.first + used == group.end) return;
  int repeated = group.first;
  while (tuple.counts[repeated] == 1) ++repeated;
  for (int i = group.first + used; i < group.end; ++i) {
    tuple.digits[i] = tuple.digits[repeated];
    tuple.counts[i] = 0;
  }
}

void Tuples::fill(const Group& group, long digit, Tuple& tuple) {
  pad(group, insert(group, 0, digit, group.size, tuple), tuple);
}

int Tuples::unrank(const Group& group, long size, std::uint64_t index, Tuple& tuple) const {
  int used = 0;
  for (long digit = least_digit_; size > 0; ++digit) {
    if (size == 1) return insert(group, used, digit + static_cast<long>(index), 1, tuple);
    // Those with fewer other digits come first.
    long others = 0;
    while (index >= multisets(others, order_ + 1 - digit)) ++others;
    if (others > 0) index -= multisets(others - 1, order_ + 1 - digit);
    if (others < size) used = insert(group, used, digit, size - others, tuple);
    size = others;
  }
  return used;
}

Tuple Tuples::origin() const {
  Tuple tuple{Digits(slots()), Counts(slots())};
  for (const Group& group : groups_) tuple.counts[group.first] = group.size;
  return tuple;
}

Tuple Tuples::at(std::uint64_t index) const {
  std::size_t lead = groups_.size() - 1;
  for (; index >= led_[lead]; --lead) index -= led_[lead];
  Tuple tuple = origin();
  for (std::size_t g = lead; g < groups_.size(); index %= tails_[g], ++g) {
    const Group& group = groups_[g];
    const int used = unrank(group, group.size - (g == lead ? 1 : 0), index / tails_[g], tuple);
    pad(group, g == lead ? insert(group, used, 1, 1, tuple) : used, tuple);
  }
  return tuple;
}

std::size_t Tuples::leading_group(const Tuple& tuple) const {
  int slot = 0;
  while (tuple.digits[slot] == 0 && slot + 1 < slots()) ++slot;
  std::size_t lead = 0;
  while (groups_[lead].end <= slot) ++lead;
  return lead;
}

/// False if the group has its last value. One that leads must keep a 1.
bool Tuples::advance(const Group& group, bool leads, Tuple& tuple) const {
  if (group.size == 1) return !leads && ++tuple.digits[group.first] <= order_;
  int last = group.end - 1;
  while (tuple.counts[last] == 0) --last;
  // The last coordinate that can rise does so, and those after it take its digit.
  long moved = 1;
  const auto can_rise = [&] {
    return tuple.digits[last] < order_ &&
           !(leads && tuple.digits[last] == 1 && tuple.counts[last] == 1);
  };
  for (; !can_rise(); --last) {
    if (last == group.first) return false;
    moved += tuple.counts[last];
  }
  const long digit = tuple.digits[last] + 1;
  const int used = last - group.first + (--tuple.counts[last] > 0 ? 1 : 0);
  pad(group, insert(group, used, digit, moved, tuple), tuple);
  return true;
}

void Tuples::advance(Tuple& tuple) const {
  const std::size_t lead = leading_group(tuple);
  for (std::size_t g = groups_.size(); g-- > lead;) {
    if (advance(groups_[g], g == lead, tuple)) return;
    fill(groups_[g], least_digit_, tuple);
  }
  if (lead == 0) return;
  const Group& group = groups_[lead - 1];
  const int used = group.size > 1 ? insert(group, 0, 0, group.size - 1, tuple) : 0;
  pad(group, insert(group, used, 1, 1, tuple), tuple);
}

int Tuples::compare_scaled(const Tuple& tuple, long one) const {
  for (const Group& group : groups_) {
    const int first = group.first + (tuple.digits[group.first] == 0 ? 1 : 0);
    int end = first;
    int from = first;
    for (; end < group.end && tuple.counts[end] > 0; ++end) from += tuple.digits[end] < one ? 1 : 0;
    for (int i = first; i < end; ++i, ++from) {
      if (from == end) from = first;
      const long digit = scaled(tuple.digits[from], one);
      if (digit != tuple.digits[i]) return digit < tuple.digits[i] ? -1 : 1;
      if (tuple.counts[from] != tuple.counts[i]) {
        return tuple.counts[from] > tuple.counts[i] ? -1 : 1;
      }
    }
  }
  return 0;
}

bool Tuples::is_first_of_orbit(const Tuple& tuple) const {
  if (!tied_) return true;
  const Group& lead = groups_[leading_group(tuple)];
  for (int i = lead.first; i < lead.end && tuple.counts[i] > 0; ++i) {
    if (tuple.digits[i] > 1 && compare_scaled(tuple, tuple.digits[i]) < 0) return false;
  }
  return true;
}

long Tuples::first_of_orbit(const Tuple& tuple, Tuple& result) const {
  const auto scale = [&](long one) {
    for (const Group& group : groups_) {
      int used = 0;
      for (int i = group.first; i < group.end; ++i) {
        if (tuple.counts[i] == 0) continue;
        used = insert(group, used, scaled(tuple.digits[i], one), tuple.counts[i], result);
      }
      pad(group, used, result);
    }
  };
  // If any digit is not zero, one in the first group that has such a digit will do.
  for (int i = 0; i < slots(); ++i) {
    if (tuple.counts[i] == 0 || tuple.digits[i] == 0) continue;
    scale(tuple.digits[i]);
    if (is_first_of_orbit(result)) return tuple.digits[i];
  }
  scale(1);
  return 1;
}

Integer Tuples::arrangements(const Counts& counts) const {
  Integer number = permutations_;
  for (const long count : counts) {
    if (count < 2) continue;
    mpz_divexact(number.get_mpz_t(), number.get_mpz_t(), factorials_[count].get_mpz_t());
  }
  return number;
}

Integer Tuples::orbit_size(const Tuple& tuple) const {
  const Group& lead = groups_[leading_group(tuple)];
  long fixing = 1;
  for (int i = lead.first; i < lead.end && tuple.counts[i] > 0; ++i) {
    if (tuple.digits[i] > 1 && compare_scaled(tuple, tuple.digits[i]) == 0) ++fixing;
  }
  Integer size = arrangements(tuple.counts);
  if (fixing > 1) size /= fixing;
  return size;
}

Integer Tuples::total_size() const {
  long coordinates = 0;
  for (const Group& group : groups_) coordinates += group.size;
  return least_digit_ == 0 ? Integer((power(order_ + 1, coordinates) - 1) / order_)
                           : power(order_, coordinates - 1);
}

}  // namespace fermatml::points

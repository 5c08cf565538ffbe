#include "fermat/counting/diagonal/pruning.hpp"

#include <algorithm>
#include <utility>

#include "fermat/counting/diagonal/congruences.hpp"

namespace fermatml::counting {
namespace {

/// For each number, its greatest common divisor with the least common multiple of the others. A
/// tree keeps the operands of each step equal in size.
std::vector<Integer> shared_parts(const std::vector<Integer>& numbers) {
  if (numbers.size() == 1) return {1};
  std::vector<Integer> pairs;
  for (std::size_t i = 0; i < numbers.size(); i += 2) {
    pairs.emplace_back(lcm(numbers[i], numbers[std::min(i + 1, numbers.size() - 1)]));
  }
  const std::vector<Integer> outside = shared_parts(pairs);
  std::vector<Integer> parts;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const Integer within = (i ^ 1) < numbers.size() ? gcd(numbers[i], numbers[i ^ 1]) : Integer(1);
    parts.emplace_back(lcm(within, gcd(numbers[i], outside[i / 2])));
  }
  return parts;
}

/// If a prime divides one coefficient more often than all others, the roots of that coordinate have
/// the least valuation there, and nothing can cancel them. Returns whether it dropped any.
bool drop_lone_valuations(RadicalClass& radicals, const std::vector<Integer>& coefficients) {
  std::vector<Integer> sizes;
  for (const Radical& radical : radicals) sizes.emplace_back(abs(coefficients[radical.indices[0]]));
  const std::vector<Integer> shared = shared_parts(sizes);
  RadicalClass kept;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    if (radicals[i].indices.size() > 1 || shared[i] == sizes[i]) {
      kept.push_back(std::move(radicals[i]));
    }
  }
  radicals = std::move(kept);
  return radicals.size() < sizes.size();
}

bool one_sign(const RadicalClass& radicals) {
  return std::all_of(radicals.begin(), radicals.end(), [&](const Radical& radical) {
    return sgn(radical.factor) == sgn(radicals[0].factor);
  });
}

}  // namespace

std::vector<RadicalClass> active_classes(const std::vector<Integer>& coefficients,
                                         const Integer& m) {
  // A chain such as 1, 2, 4, ... loses one coefficient a round, and must not delay a refusal.
  constexpr long kMostVisits = 200000;
  std::vector<RadicalClass> active;
  for (RadicalClass& radicals : radical_classes(coefficients, m)) {
    const auto idle = [&] { return size_of(radicals) < 2 || (m == 1 && one_sign(radicals)); };
    for (long visits = 0; !idle() && visits < kMostVisits; visits += std::ssize(radicals)) {
      if (!drop_lone_valuations(radicals, coefficients)) break;
    }
    if (!idle() && m <= 2) drop_by_congruences(radicals, m.get_si());
    if (!idle()) active.push_back(std::move(radicals));
  }
  return active;
}

}  // namespace fermatml::counting

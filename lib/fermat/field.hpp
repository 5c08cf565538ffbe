#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fermat/problem.hpp"
#include "input/data.hpp"

namespace fermatml {

inline constexpr long kLargestCharacteristic = 2147483647;

/// 0, or a prime that the kernel can take.
long parse_characteristic(std::string_view text);

/// Whether p is a prime that does, and the same as a BadInput.
bool divides_a_coefficient(const Problem& problem, long p);
void require_nonzero_coefficients(const Problem& problem, long p);

/// Throws BadInput for unequal coefficients. `what` is the subject of the message.
void require_fermat(const Problem& problem, const std::string& what);

/// Throws BadInput unless p is 0, or exceeds n + 1 and divides neither d(d - 1) nor a coefficient.
void require_admissible(const Problem& problem, long p);

/// Whether every degree in characteristic p is proved to be the degree over Q. A prime is if it
/// is admissible and p^f > N^phi(m), where f is its order modulo m: the norm of a sum of at most N
/// m-th roots of unity is at most N^phi(m), and p^f divides it if the sum vanishes modulo p.
/// For unequal coefficients, see reduction.hpp.
bool proved_good(const Problem& problem, long p);

/// A prime that is proved good, or 0 if the search finds none that the kernel can take.
long good_characteristic(const Problem& problem);

/// Where a degree is computed.
struct Field {
  long characteristic = 0;
  /// Set when `characteristic` is not proved good: a good one, in which to check each result.
  std::optional<long> check;

  /// With no request, or a request for 0, a good prime stands in for Q.
  static Field choose(const Problem& problem, std::optional<long> requested);

  /// compute(characteristic), confirmed by compute(*check) if need be.
  template <class Compute>
  auto trusted(const Problem& problem, const Compute& compute) const {
    auto result = compute(characteristic);
    if (check && result != compute(*check)) unlucky(problem);
    return result;
  }

  /// The remark for values that come from a journal, when `check` is set.
  std::string untested_by_journal() const;

 private:
  [[noreturn]] void unlucky(const Problem& problem) const;
};

/// The data in characteristic p. Throws BadInput if p divides a denominator or every entry.
Data reduce(const Data& u, long p);

/// Seeded positive integers whose sum is below the characteristic, so that no partial sum
/// vanishes and the points on L = 0 are simple. Needs p = 0 or p > n + 1.
Data generic_data(const Problem& problem, long p, std::uint64_t seed);

}  // namespace fermatml

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "numbers/exact.hpp"

namespace fermatml {

/// The parts a_1 >= ... >= a_s.
using Partition = std::vector<long>;

/// `size` roots that each stand `weight` times among a point's coordinates.
struct Group {
  long weight;
  long size;
  // NOLINTNEXTLINE(modernize-use-nullptr): the 0 is the compiler's own.
  auto operator<=>(const Group&) const = default;
};

/// The partitions of `total` into 2 to `longest` parts, in the order of the paper's tables: by
/// length, then with larger parts first. Nothing if there are more than `most`.
std::optional<std::vector<Partition>> partitions_of(long total, long longest, std::size_t most);

/// The runs of equal parts.
std::vector<Group> groups_of(const Partition& a);

/// The paper's c_a: the ways to deal n + 1 coordinates into parts of these sizes.
Integer multinomial(const Partition& a);

/// The paper's alpha_a!: the number of permutations of equal parts.
Integer symmetries(const Partition& a);

/// "3,1,1".
std::string to_string(const Partition& a);

/// Two or more positive integers, in any order.
Partition parse_partition(std::string_view text);

}  // namespace fermatml

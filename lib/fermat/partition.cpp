#include "fermat/partition.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "input/parse.hpp"

namespace fermatml {
namespace {

/// Completes `prefix` in every way. False once there are too many.
bool extend(Partition& prefix, long rest, long parts, std::size_t most,
            std::vector<Partition>& found) {
  if (parts == 0) {
    found.push_back(prefix);
    return found.size() <= most;
  }
  const long largest = std::min(prefix.empty() ? rest : prefix.back(), rest - (parts - 1));
  for (long part = largest; part >= (rest + parts - 1) / parts; --part) {
    prefix.push_back(part);
    if (!extend(prefix, rest - part, parts - 1, most, found)) return false;
    prefix.pop_back();
  }
  return true;
}

}  // namespace

std::optional<std::vector<Partition>> partitions_of(long total, long longest, std::size_t most) {
  std::vector<Partition> found;
  for (long length = 2; length <= std::min(longest, total); ++length) {
    Partition prefix;
    if (!extend(prefix, total, length, most, found)) return std::nullopt;
  }
  return found;
}

std::vector<Group> groups_of(const Partition& a) {
  std::vector<Group> groups;
  for (const long part : a) {
    if (groups.empty() || groups.back().weight != part) groups.push_back({part, 0});
    ++groups.back().size;
  }
  return groups;
}

Integer multinomial(const Partition& a) {
  Integer ways = 1;
  long dealt = 0;
  for (const long part : a) ways *= binomial(dealt += part, part);
  return ways;
}

Integer symmetries(const Partition& a) {
  Integer order = 1;
  for (const Group& group : groups_of(a)) order *= factorial(group.size);
  return order;
}

std::string to_string(const Partition& a) {
  std::string text;
  for (const long part : a) text += (text.empty() ? "" : ",") + std::to_string(part);
  return text;
}

Partition parse_partition(std::string_view text) {
  constexpr long kLargestPart = 1000000000;
  Partition a;
  for (const Rational& part : parse_numbers("partition", text)) {
    a.push_back(parse_bounded("each part of the partition", part.get_str(), 1, kLargestPart));
  }
  if (a.size() < 2) throw BadInput("partition must have at least 2 parts");
  return a;
}

}  // namespace fermatml

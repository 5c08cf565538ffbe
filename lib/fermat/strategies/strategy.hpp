#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace fermatml {

/// The numbers are public, and 0 to 6 are those of the paper's package.
enum class Strategy {
  automatic,
  multidegree,
  multidegree_difference,
  random_data,
  random_data_difference,
  partition,
  partition_difference,
  closed_form,
  counting,
};

inline constexpr std::array<std::string_view, 9> kStrategyNames{"auto",
                                                                "multidegree",
                                                                "multidegree-difference",
                                                                "random-data",
                                                                "random-data-difference",
                                                                "partition",
                                                                "partition-difference",
                                                                "closed-form",
                                                                "counting"};

/// From its number or its name.
Strategy parse_strategy(std::string_view text);

std::string_view name_of(Strategy strategy);

inline bool by_partitions(Strategy strategy) {
  return strategy == Strategy::partition || strategy == Strategy::partition_difference;
}

/// What the user asked for.
struct Method {
  Strategy strategy = Strategy::automatic;
  std::optional<long> characteristic = std::nullopt;
};

}  // namespace fermatml

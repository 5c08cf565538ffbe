#include "fermat/strategies/strategy.hpp"

#include <string>

#include "base/error.hpp"
#include "input/parse.hpp"

namespace fermatml {

Strategy parse_strategy(std::string_view text) {
  std::string allowed;
  for (std::size_t i = 0; i < kStrategyNames.size(); ++i) {
    if (text == kStrategyNames[i] || text == std::to_string(i)) return static_cast<Strategy>(i);
    allowed.append(i == 0 ? "" : ", ")
        .append(std::to_string(i))
        .append(" ")
        .append(kStrategyNames[i]);
  }
  throw BadInput("unknown strategy '" + abbreviate(text) +
                 "'; it must be a number from 0 to 8 or its name: " + allowed);
}

std::string_view name_of(Strategy strategy) {
  return kStrategyNames.at(static_cast<std::size_t>(strategy));
}

}  // namespace fermatml

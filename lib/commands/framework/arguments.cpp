#include "commands/framework/arguments.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

namespace fermatml {

std::optional<std::string> Arguments::find(std::string_view name) const {
  for (auto entry = entries_.rbegin(); entry != entries_.rend(); ++entry) {
    if (entry->first == name) return entry->second;
  }
  return std::nullopt;
}

std::string Arguments::require(const commands::Option& option) const {
  if (auto value = find(option)) return *value;
  throw BadInput("the argument " + std::string(option.name) + " is missing");
}

bool Arguments::flag(const commands::Option& option) const {
  const std::string value = find(option).value_or("0");
  if (value == "1" || value == "true") return true;
  if (value == "0" || value == "false") return false;
  throw BadInput(std::string(option.name) + " must be one of 0, 1, false, true; not " +
                 cite(value));
}

}  // namespace fermatml

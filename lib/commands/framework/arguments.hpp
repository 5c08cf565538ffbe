#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "commands/framework/declaration.hpp"

namespace fermatml {

/// A request's arguments as the user gave them: names, as in the command's long options, and text.
class Arguments {
 public:
  using Entry = std::pair<std::string, std::string>;

  Arguments(std::initializer_list<Entry> entries) : entries_(entries) {}
  explicit Arguments(std::vector<Entry> entries) : entries_(std::move(entries)) {}

  const std::vector<Entry>& entries() const { return entries_; }
  /// The last value given.
  std::optional<std::string> find(std::string_view name) const;
  std::optional<std::string> find(const commands::Option& option) const {
    return find(option.name);
  }
  /// Throws BadInput if there is none.
  std::string require(const commands::Option& option) const;
  /// True for "1" and "true"; false for "0", "false" and when absent. Throws BadInput otherwise.
  bool flag(const commands::Option& option) const;
  /// Whether a flag is set, or another option has a value.
  bool given(const commands::Option& option) const {
    return option.placeholder.empty() ? flag(option) : find(option).has_value();
  }

 private:
  std::vector<Entry> entries_;
};

}  // namespace fermatml

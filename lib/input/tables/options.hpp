#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace fermatml::tables {

/// What the user says of a table, where it cannot be told from the file.
struct Options {
  /// Lines at the start that hold no counts.
  long skip = 0;
  /// The line of the header, or 0 if there is none.
  std::optional<long> header = std::nullopt;
  /// A space stands for any run of white space.
  std::optional<char> separator = std::nullopt;
  std::optional<char> decimal_mark = std::nullopt;
  /// The columns of the counts, by number or heading, as typed: "2..4" or "a,b,c".
  std::optional<std::string> columns = std::nullopt;
  /// The column of the labels, in the same way.
  std::optional<std::string> label_column = std::nullopt;
  /// The first column has labels, even if they are numbers.
  bool labels = false;
  /// A faulty row is reported and passed over, where it would be an error.
  bool skip_faulty = false;

  /// How this user writes an option, for advice. The value may be empty.
  std::function<std::string(std::string_view name, const std::string& value)> spell =
      [](std::string_view name, const std::string& value) {
        return "--" + std::string(name) + (value.empty() ? "" : " " + value);
      };
};

}  // namespace fermatml::tables

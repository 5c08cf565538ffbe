#pragma once

#include <string>
#include <string_view>
#include <vector>

// What a command says of itself. The checks on its arguments and on its result, the command line's
// parser, the help, the man page and the completions are all made from this.
namespace fermatml::commands {

enum class Use {
  optional,
  required,
  /// It may be given more than once, and every value counts.
  repeated,
  /// The command line takes it by its place, without its name.
  positional,
  /// The same, where other options can take its place.
  positional_or_absent,
  /// Private to the hosts' wrappers, and so in no help.
  internal,
};

struct Option {
  /// The argument's name in the C ABI, which is also the long option.
  std::string_view name;
  /// Empty for a flag.
  std::string_view placeholder;
  std::string_view help;
  Use use = Use::optional;
  /// The values that the help shows. The first is the default.
  std::vector<std::string_view> choices = {};
  /// Whether there are other values, which the option's own reader checks.
  bool open = false;

  bool is_positional() const { return use == Use::positional || use == Use::positional_or_absent; }
};

enum class Type { truth, count, integer, real, text, list };

/// A field of a result. Any may be absent or null.
struct ResultField {
  std::string_view name;
  Type type;
  std::string_view help;
  /// For a list of records, their fields.
  std::vector<ResultField> members = {};
};

struct Declaration {
  std::string_view name;
  /// Empty for a command that is private to the hosts' wrappers.
  std::string_view summary;
  /// Once it is registered, `format` is among them.
  std::vector<Option> options;
  /// In the order in which they are written.
  std::vector<ResultField> fields;
  std::vector<std::string_view> examples;
};

inline constexpr std::string_view kPurpose =
    "the maximum likelihood degree of the Fermat hypersurface x_0^d + ... + x_n^d = 0";
inline constexpr std::string_view kExitStatuses =
    "0 done, 1 failed or methods disagree, 2 bad input, 3 past a limit, 130 interrupted";

}  // namespace fermatml::commands

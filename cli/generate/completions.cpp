#include <fmt/ranges.h>

#include "writers.hpp"

namespace fermatml::cli {
namespace {

std::string choices_of(const Option& option) {
  return fmt::format("{}", fmt::join(option.choices, " "));
}

bool takes_file(const Option& option) { return option.placeholder == "FILE"; }

/// One word, for each of the three shells. No help text has a backslash.
std::string word(std::string_view text) {
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

/// These characters end a description in a specification for zsh's _arguments.
std::string zsh_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) escaped.append(c == ':' || c == '[' || c == ']' ? "\\" : "") += c;
  return escaped;
}

std::string zsh_specification(const Option& option) {
  const std::string action = takes_file(option)       ? "_files"
                             : option.choices.empty() ? " "
                                                      : "(" + choices_of(option) + ")";
  if (option.is_positional()) return fmt::format(":{}:{}", zsh_text(option.help), action);
  if (option.placeholder.empty())
    return fmt::format("--{}[{}]", option.name, zsh_text(option.help));
  return fmt::format("{}--{}=[{}]:{}:{}", option.use == Use::repeated ? "*" : "", option.name,
                     zsh_text(option.help), option.placeholder, action);
}

}  // namespace

std::string bash_completion(const Declarations& all) {
  std::string cases;
  std::string names;
  const auto offer = [&](const Declaration& command, std::string_view before,
                         std::string_view words) {
    cases += fmt::format("    {}:{}) words='{}' ;;\n", command.name, before, words);
  };
  for (const Declaration& command : all) {
    names.append(command.name).append(" ");
    if (command.options[0].is_positional()) {
      offer(command, command.name, choices_of(command.options[0]));
    }
    std::string flags;
    for (const Option& option : command.options) {
      if (option.is_positional()) continue;
      const std::string flag = fmt::format("--{}", option.name);
      flags.append(flag).append(" ");
      if (!option.placeholder.empty()) offer(command, flag, choices_of(option));
    }
    offer(command, "*", flags + "--help");
  }
  return "# shellcheck shell=bash\n_fermatml() {\n"
         "  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} words=\n"
         "  case ${COMP_WORDS[1]}:$before in\n" +
         cases + "  esac\n  if ((COMP_CWORD == 1)); then words='" + names +
         "--help --version'; fi\n"
         "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}\n"
         "complete -o default -F _fermatml fermatml\n";
}

std::string zsh_completion(const Declarations& all) {
  std::string names;
  std::string cases;
  for (const Declaration& command : all) {
    names += fmt::format("    {}\n", word(fmt::format("{}:{}", command.name, command.summary)));
    cases += fmt::format("  {}) _arguments", command.name);
    for (const Option& option : command.options) {
      cases += " \\\n    " + word(zsh_specification(option));
    }
    cases += " \\\n    '--help[List the options]' ;;\n";
  }
  return "#compdef fermatml\nif ((CURRENT == 2)); then\n  local -a offered=(\n" + names +
         "  )\n  _describe command offered || compadd -- --help --version\n  return\nfi\n"
         "shift words\n((CURRENT--))\ncase $words[1] in\n" +
         cases + "esac\n";
}

std::string fish_completion(const Declarations& all) {
  std::string text =
      "complete -c fermatml -f -l help -d 'List the options'\n"
      "complete -c fermatml -n __fish_use_subcommand -l version -d 'Print the version'\n"
      // A command's name can be an argument too, as in "ideal fiber", so its place decides.
      "function __fermatml_is\n  set -l words (commandline -opc)\n"
      "  test \"$words[2]\" = $argv[1]; and not set -q argv[2]\n"
      "  or test \"$words[2..-1]\" = $argv[1]\nend\n";
  for (const Declaration& command : all) {
    text += fmt::format("complete -c fermatml -n __fish_use_subcommand -a {} -d {}\n", command.name,
                        word(command.summary));
    for (const Option& option : command.options) {
      const std::string values = option.choices.empty() ? "" : " -a " + word(choices_of(option));
      if (!option.is_positional()) {
        const char* mode = takes_file(option) ? " -rF" : option.placeholder.empty() ? "" : " -x";
        text += fmt::format("complete -c fermatml -n '__fermatml_is {}' -l {}{}{} -d {}\n",
                            command.name, option.name, mode, values, word(option.help));
      } else if (&option == command.options.data() && !values.empty()) {
        text += fmt::format("complete -c fermatml -n '__fermatml_is {} alone'{}\n", command.name,
                            values);
      }
    }
  }
  return text;
}

}  // namespace fermatml::cli

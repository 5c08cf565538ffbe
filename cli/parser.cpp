#include "parser.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>

#include "declarations.hpp"
#include "fermatml.h"

namespace fermatml::cli {
namespace {

using commands::Declaration;
using commands::Option;
using commands::Use;

std::string help_of(const Option& option) {
  std::string help(option.help);
  if (option.use == Use::required) help += " (required)";
  for (const auto& choice : option.choices) {
    help.append(&choice == option.choices.data() ? ":\n  " : " ").append(choice);
  }
  return help;
}

/// The examples are not left to CLI11, whose later versions fill them as a paragraph.
std::string help_of(const CLI::App& app) {
  const auto chosen = app.get_subcommands();
  std::string text = app.help();
  text.erase(text.find_last_not_of('\n') + 1).append("\n\nExamples:\n");
  for (const Declaration& command : declarations()) {
    if (!chosen.empty() && chosen[0]->get_name() != command.name) continue;
    for (const auto example : command.examples) {
      text.append("  fermatml ").append(example) += '\n';
      if (chosen.empty()) break;
    }
  }
  if (!chosen.empty()) return text;
  return text.append("\nExit status: ")
      .append(commands::kExitStatuses)
      .append(".\n'fermatml COMMAND --help' lists a command's options.\n");
}

void add_command(CLI::App& app, const Declaration& command, Invocation& invocation) {
  CLI::App* parser = app.add_subcommand(std::string(command.name), std::string(command.summary));
  parser->group("Commands");
  for (const Option& option : command.options) {
    const std::string flag = std::string("--").append(option.name);
    const std::string placeholder(option.placeholder);
    CLI::Option* added =
        option.is_positional()
            ? parser->add_option(placeholder)->required(option.use == Use::positional)
        : placeholder.empty() ? parser->add_flag(flag)
                              : parser->add_option(flag)->type_name(placeholder);
    added->description(help_of(option))->each([&invocation, &option](const std::string& value) {
      invocation.arguments.emplace_back(option.name, value);
    });
    if (option.use == Use::repeated) added->take_all();
  }
}

/// CLI11 lists surplus words backwards, and gives no advice.
std::string describe_surplus(const CLI::App& app) {
  const std::string word = app.remaining(true).at(0);
  if (word.starts_with("--")) return "unknown option '" + word + "'";
  if (app.get_subcommands().empty()) return "unknown command '" + word + "'";
  return "unexpected argument '" + word +
         "'. An option takes one word: put data in quotes, and repeat --journal for each file";
}

}  // namespace

std::variant<Invocation, Reply> parse(int argc, char** argv) {
  CLI::App app("FermatML: " + std::string(commands::kPurpose), "fermatml");
  app.set_version_flag("--version", "fermatml " FERMATML_VERSION);
  app.require_subcommand(0, 1);
  Invocation invocation;
  // Declaring them all would take a tenth of a small request's time.
  const auto is_first = [&](const Declaration& one) { return argc > 1 && one.name == argv[1]; };
  const bool known = std::any_of(declarations().begin(), declarations().end(), is_first);
  for (const Declaration& command : declarations()) {
    if (!known || is_first(command)) add_command(app, command, invocation);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion& version) {
    return Reply{FERMATML_OK, version.what() + std::string("\n")};
  } catch (const CLI::Success&) {
    return Reply{FERMATML_OK, help_of(app)};
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    const bool surplus = dynamic_cast<const CLI::ExtrasError*>(&error) != nullptr;
    const std::string fault = surplus ? describe_surplus(app) : error.what();
    return Reply{FERMATML_BAD_INPUT, "fermatml: " + fault + "; see 'fermatml " +
                                         (chosen.empty() ? "" : chosen[0]->get_name() + " ") +
                                         "--help'\n"};
  }
  if (app.get_subcommands().empty()) return Reply{FERMATML_BAD_INPUT, help_of(app)};
  invocation.command = app.get_subcommands()[0]->get_name();
  return invocation;
}

}  // namespace fermatml::cli

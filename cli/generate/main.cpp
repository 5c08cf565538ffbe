// Runs when the project is built. It reads the commands' declarations from the engine.

#include <fmt/ranges.h>

#include <cstdio>
#include <fstream>

#include "commands/framework/command.hpp"
#include "writers.hpp"

namespace fermatml::cli {
namespace {

std::vector<Option> without_internal(std::vector<Option> options) {
  std::erase_if(options, [](const Option& option) { return option.use == Use::internal; });
  return options;
}

std::string literals(const std::vector<std::string_view>& texts) {
  return fmt::format("{:?}", fmt::join(texts, ", "));
}

/// Defines what declarations.hpp declares.
std::string parser_table(const Declarations& all) {
  std::string rows;
  for (const Declaration& command : all) {
    rows += fmt::format("    {{{}, {{\n", literals({command.name, command.summary}));
    for (const Option& option : command.options) {
      rows += fmt::format("      {{{}, commands::Use{{{}}}, {{{}}}}},\n",
                          literals({option.name, option.placeholder, option.help}),
                          static_cast<int>(option.use), literals(option.choices));
    }
    rows += fmt::format("    }}, {{}}, {{{}}}}},\n", literals(command.examples));
  }
  return "#include \"declarations.hpp\"\n\nnamespace fermatml::cli {\n"
         "const std::vector<commands::Declaration>& declarations() {\n"
         "  static const std::vector<commands::Declaration> all{\n" +
         rows + "  };\n  return all;\n}\n}\n";
}

bool save(const std::string& name, const std::string& text) {
  return static_cast<bool>(std::ofstream(name) << text << std::flush);
}

bool write_all(const std::string& folder) {
  const std::vector<Option> common = without_internal(commands::common_options());
  Declarations all;
  for (const commands::Command& command : commands::all()) {
    if (command.declaration.summary.empty()) continue;
    all.push_back(command.declaration);
    all.back().options = without_internal(all.back().options);
  }
  if (!save(folder + "/fermatml.1", man_page(all, common))) return false;
  for (Declaration& command : all) {
    command.options.insert(command.options.end(), common.begin(), common.end());
  }
  return save(folder + "/declarations.cpp", parser_table(all)) &&
         save(folder + "/fermatml.bash", bash_completion(all)) &&
         save(folder + "/_fermatml", zsh_completion(all)) &&
         save(folder + "/fermatml.fish", fish_completion(all));
}

}  // namespace
}  // namespace fermatml::cli

int main(int argc, char** argv) {
  if (argc == 2) return fermatml::cli::write_all(argv[1]) ? 0 : 1;
  std::fputs("usage: fermatml-generate FOLDER\n", stderr);
  return 2;
}

#include "commands/request.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "commands/commands.hpp"
#include "model/error.hpp"
#include "model/parse.hpp"
#include "system/machine.hpp"

namespace fermatml {
namespace {

struct Command {
  std::string_view name;
  void (*run)(const Arguments&, const Context&);
  /// Separated by spaces.
  std::string_view arguments;
};

constexpr std::string_view kCommon = "format jobs seed timeout memory no-limits limits";
constexpr std::array kCommands{
    Command{"degree", commands::degree, "n d strategy char journal shard"},
    Command{"table", commands::table, "n d strategy char journal shard"},
    Command{"partitions", commands::partitions, "n d strategy char as-published journal shard"},
    Command{"formula", commands::formula, "n"},
    Command{"bidegree", commands::bidegree, "n d strategy char"},
    Command{"fiber", commands::fiber, "n d data char"},
    Command{"ideal", commands::ideal, "kind n d data char partition as-published unsaturated"},
    Command{"verify", commands::verify, "n d budget"},
    Command{"points", commands::points, "n d data summary certify real digits journal shard"},
    // Private, for fermatml.lib, which takes n from the length of the data.
    Command{"read-data", commands::read_data, "data"},
};

const Command& find_command(std::string_view name) {
  std::string names;
  for (const Command& command : kCommands) {
    if (command.name == name) return command;
    if (&command != &kCommands.back()) names.append(names.empty() ? "" : ", ").append(command.name);
  }
  throw BadInput("unknown command '" + abbreviate(name) + "'; it must be one of " + names);
}

void check_names(const Command& command, const Arguments& arguments) {
  const std::string allowed = std::string(command.arguments).append(" ").append(kCommon);
  const std::string padded = std::string(" ").append(allowed).append(" ");
  for (const auto& [name, value] : arguments.entries()) {
    if (name.find(' ') != std::string::npos ||
        padded.find(std::string(" ").append(name).append(" ")) == std::string::npos) {
      throw BadInput(std::string(command.name) + " takes no argument '" + abbreviate(name) +
                     "'; it takes: " + allowed);
    }
  }
}

unsigned parse_jobs(const std::optional<std::string>& text) {
  constexpr long kMostJobs = 1024;
  const long cores = system::available_cores();
  // Many more than there are cores would only use up memory.
  return text ? std::min(parse_bounded("jobs", *text, 1, kMostJobs), 4 * cores) : cores;
}

std::uint64_t parse_seed(std::string_view text) {
  const Integer seed = parse_integer("seed", text);
  if (!seed.fits_ulong_p()) {
    throw BadInput("seed must be an integer from 0 to 2^64 - 1, not " + abbreviate(text));
  }
  return seed.get_ui();
}

}  // namespace

Request::Request(std::string_view command, Arguments arguments) : arguments_(std::move(arguments)) {
  const Command& found = find_command(command);
  check_names(found, arguments_);
  command_ = found.run;
  if (const auto text = arguments_.find("timeout")) timeout_ = parse_seconds("timeout", *text);
  if (const auto text = arguments_.find("memory")) memory_cap_ = parse_size("memory", *text);
  if (const auto text = arguments_.find("shard")) context_.shard = parse_shard(*text);
  for (const auto& [name, value] : arguments_.entries()) {
    if (name == "journal") context_.journals.push_back(value);
  }
  context_.jobs = parse_jobs(arguments_.find("jobs"));
  context_.seed = parse_seed(arguments_.find("seed").value_or("0"));
  context_.limits =
      !arguments_.flag("no-limits") && (!arguments_.find("limits") || arguments_.flag("limits"));
  context_.memory = std::min(system::available_memory(), memory_cap_.value_or(UINT64_MAX));
}

void Request::run(Channel& channel, Executor& executor) const {
  Context context = context_;
  context.channel = &channel;
  context.executor = &executor;
  command_(arguments_, context);
}

}  // namespace fermatml

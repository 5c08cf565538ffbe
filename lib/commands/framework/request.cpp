#include "commands/framework/request.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/system/machine.hpp"
#include "commands/framework/shared.hpp"
#include "input/parse.hpp"

namespace fermatml {
namespace {

using commands::Option;

const Option kSeed{"seed", "S", "Seed for random data (default 0)"};
const Option kJobs{"jobs", "J", "Cores to use (default all)"};
const Option kTimeout{"timeout", "SECONDS", "Stop after this long"};
const Option kMemory{"memory", "SIZE", "Cap the memory of each worker process, such as 500M or 2G"};
const Option kNoLimits{"no-limits", "", "Try a request that is estimated to be out of reach"};
const Option kLimits{"limits", "", "The opposite of no-limits", commands::Use::internal};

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

const std::vector<Option>& commands::common_options() {
  static const std::vector<Option> options{kSeed, kJobs, kTimeout, kMemory, kNoLimits, kLimits};
  return options;
}

Request::Request(std::string_view command, Arguments arguments)
    : command_(commands::checked_command(command, arguments)), arguments_(std::move(arguments)) {
  if (const auto text = arguments_.find(kTimeout)) timeout_ = parse_seconds("timeout", *text);
  if (const auto text = arguments_.find(kMemory)) memory_cap_ = parse_size("memory", *text);
  if (const auto text = arguments_.find(commands::kShard)) context_.shard = parse_shard(*text);
  for (const auto& [name, value] : arguments_.entries()) {
    if (name == commands::kJournal.name) context_.journals.push_back(value);
  }
  context_.jobs = parse_jobs(arguments_.find(kJobs));
  context_.seed = parse_seed(arguments_.find(kSeed).value_or("0"));
  context_.limits =
      !arguments_.flag(kNoLimits) && (!arguments_.find(kLimits) || arguments_.flag(kLimits));
  context_.memory = std::min(system::available_memory(), memory_cap_.value_or(UINT64_MAX));
}

void Request::run(Channel& channel, Executor& executor) const {
  Context context = context_;
  context.channel = &channel;
  context.executor = &executor;
  commands::run(command_, arguments_, context);
}

}  // namespace fermatml

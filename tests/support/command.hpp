#pragma once

#include <string>
#include <utility>

#include "commands/framework/request.hpp"
#include "support/recorder.hpp"

namespace fermatml::testing {

/// The output of a command that runs in this process.
inline std::string run_command(std::string_view command, Arguments arguments) {
  Recorder recorder;
  Executor serial;
  Request(command, std::move(arguments)).run(recorder, serial);
  return recorder.output;
}

}  // namespace fermatml::testing

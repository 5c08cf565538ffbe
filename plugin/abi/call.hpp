#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "abi/input.hpp"
#include "fermatml.h"
#include "wire/wire.hpp"

namespace fermatml::abi {

/// Text that goes to the caller's function, or else is collected.
struct Outlet {
  fermatml_sink sink = nullptr;
  void* user = nullptr;
  std::string collected;

  /// False if the caller wants to stop.
  bool take(const std::string& text);
};

struct Call {
  /// The caller's working folder when the run began, since journals' paths may be relative.
  std::string folder;
  /// The command, then names and values.
  std::vector<std::string> fields;
  /// Each with whether to raise it again.
  std::vector<std::pair<int, bool>> signals;
  /// If set, it is asked every few milliseconds whether to stop.
  std::function<bool()> given_up;
  bool show_progress = false;
  Outlet output;
  Outlet notes;
};

/// Has a worker do the call. After any outcome but the worker's own, that worker is gone.
wire::Outcome perform(Call& call, InputFile& input);

}  // namespace fermatml::abi

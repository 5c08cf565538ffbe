#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "base/context.hpp"
#include "commands/methods/any_model.hpp"
#include "fermat/problem.hpp"

namespace fermatml {

/// A method of finding the ML degree that takes nothing from any other.
struct Witness {
  std::string name;
  double estimated_seconds;
  std::function<Integer(const Context&)> compute;
};

struct Testimony {
  enum class Outcome { done, skipped, stopped, failed };

  std::string name;
  Outcome outcome;
  std::optional<Integer> ml_degree;
  double seconds;
  /// Why there is no result.
  std::string reason;
  /// Whether it stopped because its process died.
  bool died = false;
};

/// All methods that apply. They refer to `problem`.
std::vector<Witness> witnesses(const Problem& problem);

/// Those for any model: monodromy, and for equations a Groebner basis, and counting where that
/// applies. They refer to their arguments.
std::vector<Witness> witnesses(const commands::AnyModel& model,
                               const monodromy::SearchOptions& options);

/// Runs each method that is expected to fit `budget` seconds, and stops it if it does not. Each
/// has a process of its own, so one that runs out of memory or dies takes no other with it.
std::vector<Testimony> hear(const std::vector<Witness>& witnesses, double budget,
                            const Context& context);

/// The common result. Throws Failure if methods differ or one failed, and LimitExceeded if none
/// gave a result.
Integer verdict(const std::vector<Testimony>& testimonies);

}  // namespace fermatml

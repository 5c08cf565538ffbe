#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "models/monodromy/quest.hpp"

// The critical points of any model for general data, by monodromy. docs/monodromy.md describes the
// method. A call leaves no thread running.
//
// This header, quest.hpp and data_points.hpp are all that other folders need.
namespace fermatml::monodromy {

/// How a search is run, beside what the context says.
struct SearchOptions {
  Deadline deadline = {};
  /// The file that keeps the points, and the model in a few words for its readers.
  std::optional<std::string> solutions = {};
  std::string description = {};
};

class GeneralPoints {
 public:
  /// Searches until the test of completeness passes, or a limit is reached. `quest` is given the
  /// seed, which is that of the file if there is one.
  GeneralPoints(const std::function<Quest(std::uint64_t seed)>& quest, const SearchOptions& options,
                const Context& context);

  const System& system() const { return *system_; }
  /// Its size is a proved lower bound on the ML degree.
  const Fiber& hub() const { return *hub_; }
  std::uint64_t seed() const { return seed_; }

  /// Whether the test passed.
  bool complete() const { return shortfall_.empty(); }
  /// If not, why the search ended.
  const std::string& shortfall() const { return shortfall_; }
  /// The paths that were followed, and those that reached no certified point.
  long paths() const { return paths_; }
  long abandoned() const { return abandoned_; }

 private:
  std::uint64_t seed_;
  std::unique_ptr<System> system_;
  std::unique_ptr<Fiber> hub_;
  std::string shortfall_;
  long paths_ = 0;
  long abandoned_ = 0;
};

}  // namespace fermatml::monodromy

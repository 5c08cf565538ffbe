#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "models/monodromy/workshop.hpp"

namespace fermatml {
class JournalWriter;
}  // namespace fermatml

namespace fermatml::monodromy {

/// The file of --solutions: a journal of the hub's points. docs/long-runs.md has its format.
class SolutionsFile {
 public:
  /// Reads the seed, if the file exists. Throws BadInput for a file of another kind.
  explicit SolutionsFile(std::string path);
  ~SolutionsFile();

  /// The hub's data follows from it.
  std::optional<std::uint64_t> seed() const { return seed_; }

  /// Certifies the file's points again, and puts them in the hub. Returns whether the file records
  /// that just so many passed the test; it is then only read, and many runs may share it. Otherwise
  /// it is locked for `append`. Throws BadInput if it is of another model, or holds a point that
  /// has no certificate.
  bool restore(Workshop& workshop, Fiber& hub, std::uint64_t seed, const std::string& description);

  /// The points that the hub has gained.
  void append(const Fiber& hub);
  void mark_complete(const Fiber& hub);

 private:
  struct Contents;
  Contents read(Workshop& workshop, Fiber& hub, const std::string& header) const;

  std::string path_;
  std::optional<std::uint64_t> seed_;
  std::unique_ptr<JournalWriter> writer_;
  std::size_t written_ = 0;
};

}  // namespace fermatml::monodromy

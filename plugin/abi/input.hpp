#pragma once

#include <sys/stat.h>

#include <cstddef>
#include <optional>
#include <string>

#include "wire/wire.hpp"

namespace fermatml::abi {

/// The one file of a request. A worker reads it through its host, since names such as "-",
/// /dev/stdin and relative paths have their meaning only there.
///
/// A worker gets the file from its start, as it was when it was opened, or else an error. What is
/// left of a pipe, or of a file that was written over, may begin within a line and still look like
/// counts.
class InputFile {
 public:
  /// The next bytes, none at the end, or an error. Nothing if none came within the time.
  std::optional<wire::Outcome> read(const std::string& path, int milliseconds);

  /// For a run that may be dropped and started over, at each of its starts: keeps all that is read,
  /// and first hands out what was kept before.
  void start_over();

  /// Ends a run. The next one opens the file anew.
  void close();

 private:
  /// An error, if there is one.
  std::optional<std::string> open(const std::string& path);
  bool changed() const;

  /// What belongs to one run.
  struct Reading {
    wire::Descriptor file;
    struct stat as_opened {};
    bool begun = false;
    bool ended = false;
    std::optional<std::string> kept;
    std::size_t handed_out = 0;
  };

  Reading reading_;
  /// The file that an earlier run left in its middle.
  std::optional<struct stat> torn_;
};

}  // namespace fermatml::abi

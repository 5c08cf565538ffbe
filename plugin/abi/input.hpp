#pragma once

#include <optional>
#include <string>

#include "wire/wire.hpp"

namespace fermatml::abi {

/// A file that a worker reads through its host, since names such as "-", /dev/stdin and relative
/// paths have their meaning only there.
class InputFile {
 public:
  explicit InputFile(std::string path);

  /// The next bytes, none at the end, or an error. Nothing if none came within the time.
  std::optional<wire::Outcome> read(int milliseconds) const;

 private:
  wire::Outcome fault(int error) const;

  std::string path_;
  wire::Descriptor file_;
  int open_error_;
};

}  // namespace fermatml::abi

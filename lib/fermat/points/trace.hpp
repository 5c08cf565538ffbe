#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "fermat/points/proof/disc.hpp"
#include "fermat/points/tracking/starts.hpp"

namespace fermatml::points {

/// All that is kept of one tuple: 24 bytes.
class Trace {
 public:
  enum class Kind : std::uint8_t { sums_to_zero, on_arrangement, simple, open, repeat };

  explicit Trace(Kind kind) : kind_(kind) {}
  /// A simple point that is proved to lie in the disc.
  explicit Trace(const Disc& disc);

  /// The same with room to spare, so that the point, computed again, is proved to be this one.
  static Trace around(const Disc& disc) { return Trace(Disc{disc.centre, 8 * disc.radius}); }

  /// For a tuple that starts no path to follow.
  static Trace without_path(Start start);

  Kind kind() const { return kind_; }
  Disc disc() const { return {centre_, radius_}; }

 private:
  Complex centre_{0, 0};
  float radius_ = 0;
  Kind kind_;
};

// In a journal a block is one word for each tuple: "-" if it starts no path to follow, "?" if its
// path is open, and otherwise the disc as "re,im,radius".

std::string encode(const std::vector<Trace>& traces);
/// For `count` tuples from the index `first`. Throws std::invalid_argument for any other text.
std::vector<Trace> decode(const System& system, std::uint64_t first, std::size_t count,
                          const std::string& value);

}  // namespace fermatml::points

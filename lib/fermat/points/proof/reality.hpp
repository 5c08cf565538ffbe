#pragma once

#include <vector>

#include "fermat/points/equations/system.hpp"
#include "fermat/points/proof/box.hpp"
#include "numbers/exact.hpp"

namespace fermatml::points {

/// Decides whether simple critical points are real. Either answer is proved.
class Reality {
 public:
  explicit Reality(const System& system);

  /// False proves that no critical point is real.
  bool possible() const { return system_.real || line_.size() > 1; }
  bool is_real(const Box& box) const;

 private:
  bool holds_real_point(const Box& box, long bits) const;

  const System& system_;
  /// For data a + i b with b != 0, a real critical point is a + c b for a real root c of this
  /// squarefree polynomial, and each such root gives one.
  std::vector<Integer> line_;
};

}  // namespace fermatml::points

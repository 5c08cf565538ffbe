#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "models/monodromy/general_points.hpp"

namespace fermatml::monodromy {

/// What became of the paths from the general points to given data.
struct Account {
  /// The distinct simple points, each with a certificate.
  long certified = 0;
  /// The distinct limits that have no certificate, and the paths to them. Both are numerical.
  long limits = 0;
  long paths_to_limits = 0;
  /// Numerical too.
  long on_arrangement = 0;
  /// The paths whose ends are not known.
  long lost = 0;
  /// Of the certified points.
  long real = 0;
  long positive = 0;
  /// Those of the real points that were found with parameters that are not real. No other point is
  /// near the conjugate of one, so it is real if no point is missing.
  long real_if_complete = 0;
};

struct ListedPoint {
  /// The centres have the accuracy that was asked for. For a real point the imaginary parts are 0.
  Balls coordinates;
  /// Empty for a limit. One is not finite where the chart has no value for it.
  Balls parameters = {};
  long multiplicity = 1;
  bool certified = true;
  bool real = false;
  bool positive = false;
};

/// The critical points for one data vector, or those of the context's shard.
class DataPoints {
 public:
  /// Throws LimitExceeded past the deadline. `general` must outlive this.
  DataPoints(const GeneralPoints& general, const ComplexData& u, const Deadline& deadline,
             const Context& context);

  /// Throws LimitExceeded for entries whose sizes differ too much.
  static void check_data(const ComplexData& u);

  const Account& account() const { return account_; }
  /// The certified points, and then the limits.
  std::size_t size() const { return fiber_.size() + limits_.size(); }
  /// Each part of a certified point is right to `bits`, or is 0 and smaller than 2^-bits of its
  /// number. Without `bits`, each coordinate is right to 30 bits. Any thread may call this.
  std::vector<ListedPoint> list(std::size_t first, std::size_t count, std::optional<long> bits,
                                bool real_only) const;

 private:
  enum class Reality : char { complex, real, positive };

  void decide_reality(Workshop& workshop);
  ListedPoint in_doubles(Point point) const;
  ListedPoint refined(std::size_t place, long bits) const;

  const System& system_;
  /// Real if any multiple of the data is.
  ComplexData u_;
  int top_level_ = 0;
  Fiber fiber_;
  std::vector<Reality> realities_;
  std::vector<ListedPoint> limits_;
  Account account_;
};

}  // namespace fermatml::monodromy

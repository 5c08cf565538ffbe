#pragma once

#include <optional>
#include <vector>

#include "models/monodromy/ladder.hpp"
#include "models/monodromy/signature.hpp"

// Proves that positions are simple critical points, by tracking/certifier.hpp, at the lowest
// precision that works.
namespace fermatml::monodromy {

/// A critical point that has a certificate.
struct Point {
  Position at;
  Signature signature;
  /// The level of the certificate.
  int level;
  /// The p_i, if they were asked for. Only their centres mean anything.
  Balls coordinates = {};

  Point conjugate() const;
};

struct Demand {
  int top_level;
  /// For the sum of the coordinates' relative errors.
  double largest_error = 0x1p-24;
  bool keep_coordinates = false;
};

/// Nothing for a position that has no proof. The results do not depend on `jobs`.
std::vector<std::optional<Point>> certify(const System& system, const Weights& weights,
                                          std::vector<Position> positions, const Demand& demand,
                                          unsigned jobs);

/// Balls that hold one critical point.
struct Enclosure {
  Balls variables;
  Balls coordinates;
};

/// With each coordinate right to `accuracy` bits, by up to `spare_bits` more than that. If the
/// weights and the position are real, the critical point is real too: its polydisc is its own
/// conjugate, and holds only one.
std::optional<Enclosure> enclose(const System& system, const Weights& weights,
                                 const Position& position, long accuracy, long spare_bits);

/// Those outputs of a program that has only the variables as inputs.
Balls evaluate(const System& system, const models::Program& program, int outputs,
               const Balls& variables, long bits);

}  // namespace fermatml::monodromy

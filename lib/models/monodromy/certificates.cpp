#include "models/monodromy/certificates.hpp"

#include <cmath>
#include <utility>

#include "models/monodromy/tracking/certifier.hpp"
#include "models/monodromy/tracking/precise.hpp"

namespace fermatml::monodromy {
namespace {

/// Certifies those of the positions whose numbers are in `open`.
void certify_on_packs(const System& system, const Weights& weights,
                      const std::vector<Position>& positions, std::span<const std::size_t> open,
                      int level, const Demand& demand, std::vector<std::optional<Point>>& points) {
  const std::size_t states = system.states();
  // A step that fails may ruin the position, so the next level starts afresh.
  std::vector<Position> moved;
  std::vector<Doubled> coordinates(open.size() * states);
  std::vector<double> errors(open.size());
  std::vector<Candidate> candidates;
  moved.reserve(open.size());
  for (std::size_t k = 0; k < open.size(); ++k) {
    candidates.push_back(
        {moved.emplace_back(positions[open[k]]).x.data(), &coordinates[k * states], &errors[k]});
  }
  // The first round in double-doubles only brings a position from doubles to their precision.
  for (int round = 0; round <= level; ++round) {
    system.routines().by_level[level].certify(system.equations(), system.doubled_constants().data(),
                                              weights.doubled.data(), candidates.size(),
                                              candidates.data());
  }
  for (std::size_t k = 0; k < open.size(); ++k) {
    if (!(errors[k] <= demand.largest_error)) continue;
    const std::span own = std::span(coordinates).subspan(k * states, states);
    const Signature signature = Signature::of(own, errors[k]);
    if (!std::isfinite(signature.tolerance)) continue;
    Point point{std::move(moved[k]), signature, level};
    for (std::size_t i = 0; i < states && demand.keep_coordinates; ++i) {
      point.coordinates.emplace_back(Complex{own[i].re.high, own[i].im.high}, kConstantBits);
    }
    points[open[k]] = std::move(point);
  }
}

Bound summed_relative_error(const Balls& coordinates) {
  Bound total;
  for (const Ball& z : coordinates) total = total + z.radius() / z.lower();
  return total;
}

/// Newton's method at one precision, until a step has a proof with at most that error.
std::optional<Enclosure> enclose_at(const System& system, const Weights& weights, Balls& x,
                                    long bits, int most_steps, const Bound& largest_error) {
  const PreciseDiscs discs{bits};
  Certifier<PreciseDiscs> certifier(system.equations(), discs, system.constants(bits).data(),
                                    weights.at(bits).data());
  for (int j = 0; j < system.variables(); ++j) certifier.centre(j) = x[j].centre(bits);
  for (int step = 0; step < most_steps; ++step) {
    if (certifier.run() > 0) continue;
    Enclosure enclosure;
    for (int j = 0; j < system.variables(); ++j) {
      enclosure.variables.push_back(
          certifier.variable(j).centre(bits).widened(certifier.variable(j).radius()));
      x[j] = certifier.centre(j).centre(bits);
    }
    for (int i = 0; i < system.states(); ++i) {
      acb_set(enclosure.coordinates.emplace_back(0, bits).get(), certifier.coordinate(i).get());
    }
    if (summed_relative_error(enclosure.coordinates) < largest_error) return enclosure;
  }
  return std::nullopt;
}

/// Newton's method doubles the 20 or more correct bits that a tracker leaves.
int steps_to_reach(long bits) {
  return static_cast<int>(std::log2(static_cast<double>(bits) / 16));
}

std::optional<Point> certify_precisely(const System& system, const Weights& weights,
                                       const Position& position, const Demand& demand) {
  for (int level = kFirstPreciseLevel; level <= demand.top_level; ++level) {
    const long bits = bits_of_level(level);
    Balls x = position.at(bits);
    const auto enclosure = enclose_at(system, weights, x, bits, steps_to_reach(bits), 0x1p-50);
    if (!enclosure) continue;
    return Point{Position::of(std::move(x)), Signature::of(enclosure->coordinates, 0x1p-50), level,
                 demand.keep_coordinates ? enclosure->coordinates : Balls()};
  }
  return std::nullopt;
}

}  // namespace

Point Point::conjugate() const { return {at.conjugate(), signature.conjugate(), level}; }

std::vector<std::optional<Point>> certify(const System& system, const Weights& weights,
                                          std::vector<Position> positions, const Demand& demand,
                                          unsigned jobs) {
  std::vector<std::optional<Point>> points(positions.size());
  for (int level = 0; level <= std::min(demand.top_level, kFirstPreciseLevel); ++level) {
    std::vector<std::size_t> open;
    for (std::size_t k = 0; k < positions.size(); ++k) {
      // The rounding of a precise position might lead Newton's method to a neighbour.
      const bool fits = level == kFirstPreciseLevel || positions[k].precise.empty();
      if (!points[k] && fits) open.push_back(k);
    }
    in_pieces(open.size(), level, jobs, [&](std::size_t first, std::size_t size) {
      if (level < kFirstPreciseLevel) {
        certify_on_packs(system, weights, positions, std::span(open).subspan(first, size), level,
                         demand, points);
      } else {
        points[open[first]] = certify_precisely(system, weights, positions[open[first]], demand);
      }
    });
  }
  return points;
}

std::optional<Enclosure> enclose(const System& system, const Weights& weights,
                                 const Position& position, long accuracy, long spare_bits) {
  for (long spare = 64; spare < 2 * spare_bits; spare *= 2) {
    // Each precision starts from the result of half of it, which leaves it two steps to take.
    std::vector<long> accuracies{accuracy};
    while (accuracies.back() > 256) accuracies.push_back(accuracies.back() / 2 + 16);
    Balls x = position.at(accuracy + spare);
    std::optional<Enclosure> enclosure;
    for (; !accuracies.empty(); accuracies.pop_back()) {
      const long bits = accuracies.back() + spare;
      enclosure = enclose_at(system, weights, x, bits, enclosure ? 3 : steps_to_reach(bits) + 2,
                             Bound::power_of_two(-accuracies.back()));
      if (!enclosure) break;
    }
    if (enclosure) return enclosure;
  }
  return std::nullopt;
}

Balls evaluate(const System& system, const models::Program& program, int outputs,
               const Balls& variables, long bits) {
  const PreciseDiscs discs{bits};
  Machine<PreciseDiscs> machine(system.equations(), discs, system.constants(bits).data());
  for (int j = 0; j < system.variables(); ++j) machine.x(j) = variables[j];
  machine.run(program);
  Balls values;
  for (int k = 0; k < outputs; ++k)
    acb_set(values.emplace_back(0, bits).get(), machine.output(k).get());
  return values;
}

}  // namespace fermatml::monodromy

#include "fermat/counting/planning/orbit_cost.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "fermat/counting/planning/lattice_sizes.hpp"

namespace fermatml::counting {
namespace {

// The operations of the steps that make a recipe, and the bytes that they leave. They are mostly
// hashing and allocation, and were measured.
constexpr double kNodeOperations = 3000;
constexpr double kEdgeOperations = 1000;
constexpr double kTrialOperations = 80;
constexpr double kNoveltyOperations = 15;
constexpr double kNodeBytes = 800;
constexpr double kNoveltyBytes = 0.2;

/// What a recipe takes to make and to follow.
struct Work {
  long double nodes = 0;
  /// Steps from one sphere to the next.
  long double edges = 0;
  /// Lengths of blocks to find, and a measure of those that are not yet known.
  long double trials = 0;
  long double novelties = 0;
  long double words = 0;
  long double image_operations = 0;
};

/// Counts the nodes with `axes` axes that E_r of the next prime asks for, and their terms. The
/// nodes that higher levels ask for are mostly the same ones.
void add_level(Work& work, const Primes& primes, std::size_t axes, long last,
               const std::vector<LatticeModel>& models, bool series_given) {
  const LatticeModel& model = models[axes];
  const LatticeModel& below = models[axes - 1];
  const long p = primes[axes];
  const long q = primes[axes - 1];
  const double stride = axes <= 2 ? static_cast<double>(primes[0]) : 1;
  // These are fitted. The model overcounts most where -1 is a root. The more roots the blocks have,
  // the less often a block's length is already known, and each new one takes time and is kept.
  const double overcount = primes[0] == 2 ? 2.5 : 1;
  double roots = 1;
  for (std::size_t axis = 0; axis + 1 < axes; ++axis) roots *= std::min<double>(primes[axis], 7);
  const double novelty = std::min(std::pow(roots, 1.5), 200.0);
  sample(last / p, [&](long radius, long width) {
    const long double nodes = width * at(model.orbits, radius);
    const long precision = last - p * radius;
    const double length = precision / (axes == 1 ? stride : 1) + 1;
    // The distinct blocks of a node, and the distinct roots that lead on from it, grow more slowly
    // than its length. The exponents and the slope are fitted.
    const double blocks = std::min<double>(q, 1 + std::pow(radius, axes == 1 ? 0.5 : 0.8));
    long double neighbours = 1;
    for (std::size_t axis = 0; axis < axes; ++axis) {
      neighbours *= std::min<double>(primes[axis], 1 + 0.7 * radius);
    }
    work.nodes += nodes;
    if (precision >= p) work.edges += nodes * neighbours;
    work.words += nodes * (length + 6);
    work.image_operations += nodes * series_power_operations(length, p);
    if (series_given) return;
    if (axes == 1) {
      work.image_operations += nodes * length * kFieldProduct * (2 * blocks + std::log2(q));
      return;
    }
    sample((precision + radius) / q, [&](long shift, long shifts_width) {
      const long tabulated = std::ssize(below.share) - 1;
      const long double shifts = nodes / overcount * shifts_width * at(below.points, shift) *
                                 below.share[std::min(radius + shift, tabulated)] /
                                 below.share[std::min(radius, tabulated)];
      work.trials += shifts * blocks * blocks;
      // Blocks that are shifted by one root or none come up again and again.
      work.novelties += shifts * blocks * blocks * novelty * (shift > 1 ? 1 : 0.25);
      // The shift lengthens all q blocks, less about half of the node's own length.
      const double left = precision - std::max(0.0, q * shift - 0.5 * radius);
      if (left < 0) return;
      work.image_operations +=
          shifts * (blocks + std::log2(q / blocks)) * series_product_operations(left / stride + 1);
    });
  });
}

}  // namespace

Cost orbit_cost(const Primes& primes, long last, double times, std::size_t lowest_level) {
  Work work;
  const std::vector<LatticeModel> models = lattice_models(primes, last);
  for (std::size_t axes = lowest_level + 1; axes < primes.size(); ++axes) {
    add_level(work, primes, axes, last, models, lowest_level > 0 && axes == lowest_level + 1);
  }
  const Cost recipe{
      static_cast<double>(kNodeOperations * work.nodes + kEdgeOperations * work.edges +
                          kTrialOperations * work.trials + kNoveltyOperations * work.novelties),
      static_cast<double>(kNodeBytes * work.nodes + kNoveltyBytes * work.novelties)};
  const Cost cost = recipe + remainders_cost(last + 1, last * log2_of(product(primes)),
                                             times * static_cast<double>(work.image_operations),
                                             static_cast<double>(work.words), last);
  return std::isfinite(cost.operations) ? cost : kImpossible;
}

}  // namespace fermatml::counting

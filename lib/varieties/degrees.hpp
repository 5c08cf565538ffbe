#pragma once

#include <vector>

#include "kernel/kernel.hpp"
#include "model/context.hpp"
#include "model/data.hpp"
#include "varieties/shape.hpp"

// What can be asked of a model. Each function throws BadInput as `check` does.
namespace fermatml::varieties {

/// Whose Groebner basis counts the solutions. `automatic` is msolve's where that is installed.
enum class Solver { automatic, singular, msolve };

struct Query {
  /// Whether to go on from the ML degree to all the sectional ones.
  bool sectional = false;
  /// Whether a diagonal hypersurface is counted, and so proved.
  bool recognise = true;
  Solver solver = Solver::automatic;
};

struct Findings {
  Shape shape;
  /// From the ML degree on.
  std::vector<Integer> degrees = {};
  /// One for each trial. With none, all of this is proved; otherwise it is probabilistic.
  std::vector<long> primes = {};
  Solver solver = Solver::automatic;
};

Findings ml_degrees(const Variety& variety, const Query& query, const Context& context);

struct LikelihoodSystem {
  /// With no degrees.
  Findings findings;
  kernel::Ideal ideal;
  /// Whether it holds random combinations of the equations.
  bool random;
};

/// The likelihood equations over Q for given data.
LikelihoodSystem system_for(const Variety& variety, const Data& u, const Context& context);

/// One core's time for ml_degrees on a diagonal hypersurface that is not recognised.
double estimated_seconds(const Problem& problem);

}  // namespace fermatml::varieties

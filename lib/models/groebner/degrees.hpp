#pragma once

#include <functional>
#include <vector>

#include "algebra/kernel.hpp"
#include "base/context.hpp"
#include "input/data.hpp"
#include "models/groebner/shape.hpp"

// What can be asked of a model. Each function throws BadInput as `check` does.
namespace fermatml::models {

/// Well below the 2^16 at which msolve's exponents wrap.
inline constexpr long kDegreeInReach = 1000;

/// Whose Groebner basis counts the solutions. `automatic` is msolve's where that is installed.
enum class Solver { automatic, singular, msolve };

struct Query {
  /// Whether to go on from the ML degree to all the sectional ones.
  bool sectional = false;
  Solver solver = Solver::automatic;
  /// Says of a model, once it is checked, that another method is to count. The findings then have
  /// no degrees.
  std::function<bool(const Shape&)> pass_over = {};
};

struct Findings {
  Shape shape;
  /// From the ML degree on.
  std::vector<Integer> degrees = {};
  /// One for each trial. With none, all of this is proved; otherwise it is probabilistic.
  std::vector<long> primes = {};
  Solver solver = Solver::automatic;
};

/// By random trials.
Findings ml_degrees(const Variety& variety, const Query& query, const Context& context);

struct LikelihoodSystem {
  /// With no degrees.
  Findings findings;
  kernel::Ideal ideal;
  /// Whether it holds random combinations of the equations.
  bool random;
};

/// The shape alone, on which trials agree.
Findings checked_shape(const Variety& variety, const Context& context);

/// The likelihood equations over Q for given data, once the model's shape is known.
LikelihoodSystem system_for(const Variety& variety, Findings findings, const Data& u,
                            const Context& context);

}  // namespace fermatml::models

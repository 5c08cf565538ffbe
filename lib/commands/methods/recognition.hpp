#pragma once

#include <optional>

#include "fermat/problem.hpp"
#include "models/groebner/degrees.hpp"

// Where the two wings meet. A model that is a diagonal hypersurface is counted, and so proved; and
// a diagonal hypersurface can be treated as any other model.
namespace fermatml::models {

/// The diagonal hypersurface that the variety is, or is a cone over. A cone has the ML degree of
/// its base: the likelihood equation of a variable that no form uses fixes only that variable.
std::optional<Problem> as_diagonal(const Variety& variety);

/// Throws LimitExceeded past the limits on a model's variables and degree.
Variety as_variety(const Problem& problem);

/// As ml_degrees, but by counting where that applies.
Findings recognised_ml_degrees(const Variety& variety, const Query& query, const Context& context);

/// As checked_shape. A diagonal hypersurface needs no trials.
Findings recognised_shape(const Variety& variety, const Context& context);

/// The likelihood equations over Q for given data.
LikelihoodSystem system_for(const Variety& variety, const Data& u, const Context& context);

/// One core's time for ml_degrees on a diagonal hypersurface.
double estimated_seconds(const Problem& problem);

}  // namespace fermatml::models

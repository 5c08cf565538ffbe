#pragma once

#include "models/chance.hpp"
#include "models/monodromy/workshop.hpp"

namespace fermatml::monodromy {

/// Beyond this height, a model's hidden points are out of the reach of double-doubles.
inline constexpr long kHeightForPacks = 30;

/// Takes every point of the hub to data of which a random part is tiny, and back with another
/// phase. That winds round the branch points near the hyperplanes on which those weights vanish,
/// and reaches the critical points that lie where divisors nearly meet. Later rounds go deeper.
/// Only a `thorough` round takes a stalled path on to Arb; otherwise it counts as abandoned.
void make_trips(Workshop& workshop, Fiber& hub, long round, bool thorough, models::Chance& chance);

/// Takes some random points of the hub round many different loops, and with `far` on trips too.
///
/// The test of rationality.hpp has two blind spots, and these loops look into them.
///
///  - On a product of models a point is a pair, and its term is a sum of one term for each factor.
///  So a
///    part of the fiber passes if it has each point of each factor equally often, as a diagonal
///    does.
///  - If multiplying the coordinates by some roots of unity leaves the model as it is, the points
///  of one
///    orbit have equal terms. So a part passes if it has equally many of each orbit. The known
///    points of an orbit have the same moduli, and go round together.
void make_probes(Workshop& workshop, Fiber& hub, bool far, models::Chance& chance);

}  // namespace fermatml::monodromy

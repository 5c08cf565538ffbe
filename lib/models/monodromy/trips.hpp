#pragma once

#include "models/chance.hpp"
#include "models/monodromy/workshop.hpp"

namespace fermatml::monodromy {

/// Takes every point of the hub to data of which a random part is tiny, and back with another
/// phase. That winds round the branch points near the hyperplanes on which those weights vanish,
/// and reaches the critical points that lie where divisors nearly meet. Later rounds go deeper.
/// Only a `precise` round takes a stalled path on to Arb; otherwise it counts as abandoned.
void make_trips(Workshop& workshop, Fiber& hub, long round, bool precise, models::Chance& chance);

}  // namespace fermatml::monodromy

#pragma once

// The one check that can only be made within a fit. estimate.hpp declares the others.
namespace fermatml::estimate {

/// Throws LimitExceeded if so many bits are too many to cancel in the model's equation.
void check_cancellation(long bits);

}  // namespace fermatml::estimate

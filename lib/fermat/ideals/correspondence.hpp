#pragma once

#include <optional>
#include <span>

#include "fermat/ideals/likelihood.hpp"

namespace fermatml {

/// The likelihood correspondence I^y : L^infinity, from correspondence_equations for the problem.
/// It is I^y as given if that is saturated already, and otherwise has minimal generators.
kernel::Ideal saturated_correspondence(const Likelihood& equations, const Problem& problem);

/// The same over Q, from images modulo the first few of these primes, and proved. It is nothing if
/// they are too few, or one of them is unlucky.
std::optional<kernel::Ideal> lifted_correspondence(const Likelihood& equations,
                                                   const Problem& problem,
                                                   std::span<const long> primes);

}  // namespace fermatml

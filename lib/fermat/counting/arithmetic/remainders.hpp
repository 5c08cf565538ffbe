#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "base/context.hpp"
#include "fermat/counting/arithmetic/series.hpp"

namespace fermatml::counting {

/// Finds `count` integers in 0..bound from their images in enough prime fields, on the context's
/// threads. One prime is spare: if the images are not those of such integers, this throws Failure,
/// but for a chance of 2^-59.
std::vector<Integer> from_remainders(std::size_t count, const Integer& bound,
                                     const Context& context,
                                     const std::function<WordSeries(const WordField&)>& images);

}  // namespace fermatml::counting

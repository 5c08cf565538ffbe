#pragma once

#include <cstddef>
#include <string>

#include "base/context.hpp"

namespace fermatml::models {

struct Agreement {
  std::string outcome;
  /// Those that ran: 0, 1 and so on.
  std::size_t trials;
};

/// Runs random trials in pairs, until those with one outcome outnumber those with any other by two.
/// BadInput is an outcome too, since an unlucky prime can cause it, and is thrown if it wins.
/// Throws Failure after eight trials with no such lead.
Agreement agree(const Executor::Task& trial, const Context& context);

}  // namespace fermatml::models

#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "base/budget.hpp"

namespace fermatml::counting {

/// Runs tasks that could use threads themselves, given the cost of each. The short ones run side by
/// side, each with one job, a share of the memory and no channel. A task that would keep the other
/// threads waiting runs afterwards, alone and with the whole context.
void share_out(const std::vector<Cost>& costs, const Context& context,
               const std::function<void(std::size_t, const Context&)>& task);

}  // namespace fermatml::counting

#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "base/budget.hpp"
#include "fermat/problem.hpp"

// The ML degree by counting. With N = n + 1 and m = d - 1, let V be the number of N-tuples, each
// entry zero or an m-th root of unity, that sum to zero. Then MLdeg F_{n,d} = (d^N - V) / m - 1.
// B. Wang (arXiv:1509.03762) first expressed the ML degree through these counts.
//
// A call estimates its cost first and throws LimitExceeded if that is too high. It leaves no
// thread running and keeps no count for the next call.
namespace fermatml::counting {

/// For any coefficients: see diagonal.hpp.
Integer ml_degree(const Problem& problem, const Context& context);

/// Receives the ML degrees for n = n_first..n_last and d = degrees[index].
using ColumnDone = std::function<void(std::size_t index, std::vector<Integer> values)>;

/// Calls `done` once for each degree, in no fixed order, from any thread but one call at a time.
/// If `done` throws, it is not called again and its exception is rethrown.
void columns(long n_first, long n_last, const std::vector<Integer>& degrees, const Context& context,
             const ColumnDone& done);

/// Of ml_degree. Takes no time itself.
Cost estimated_cost(const Problem& problem);

}  // namespace fermatml::counting

#pragma once

#include "base/context.hpp"
#include "fermat/problem.hpp"

namespace fermatml {

inline bool has_closed_form(const Problem& problem) {
  return problem.is_fermat() && (problem.n() == 2 || problem.d() == 2);
}

/// Throws unless the paper has a formula for the problem, and its value is of a size to print.
void require_closed_form(const Problem& problem, const Context& context);

/// Strategy 7: the paper's formulas for quadrics and for plane curves (arXiv:1404.5745, section 4).
Integer closed_form(const Problem& problem);

}  // namespace fermatml

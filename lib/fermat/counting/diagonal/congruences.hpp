#pragma once

#include "fermat/radicals.hpp"

namespace fermatml::counting {

/// For m = 1 or 2, where the roots are rational: drops radicals that congruences show to be zero in
/// every tuple with sum zero. If q divides some denominators more often than all others, the roots
/// with those denominators must cancel modulo q by themselves, and a few of them seldom can. The
/// work is bounded, at a fraction of a second.
void drop_by_congruences(RadicalClass& radicals, long m);

}  // namespace fermatml::counting

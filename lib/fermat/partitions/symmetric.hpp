#pragma once

#include <vector>

#include "algebra/kernel.hpp"
#include "fermat/partition.hpp"

// The partition ideals of arXiv:1404.5745, section 3, reduced by their symmetry.
//
// The distinct coordinates of a critical point for u = (1, ..., 1) are roots of one trinomial
// t^d - pt - q. Sort all d roots into groups by their weight, the number of coordinates that they
// stand for, with the unused roots as a group of weight 0. The variables are the coefficients of
// each group's monic polynomial, and J_a says that those polynomials multiply to a trinomial on
// which F = pL + qN vanishes. The ring of z_1..z_s is free of rank alpha_a! over this one, so
// degrees here are the paper's divided by alpha_a!.
namespace fermatml {

/// Roots sorted into groups of distinct weights.
using Grouping = std::vector<Group>;

/// The d roots for the partition a.
Grouping roots_of(const Partition& a, long d);

/// J_a, in a weighted ring whose last variable is L.
kernel::Ideal symmetric_partition_ideal(const Grouping& roots, long characteristic);

/// On L = 0 the trinomial is t (t^m - p), with p nonzero. So J_a + (L) splits into disjoint cases,
/// one for each group that can hold the root 0. These are the groupings of the other m roots, in
/// a normal form that is shared by all groupings whose weights differ by an affine map.
std::vector<Grouping> cases_on_hyperplane(const Grouping& roots);

/// The ideal of one such case: the groups' polynomials multiply to t^m - p, and L = 0.
kernel::Ideal symmetric_hyperplane_ideal(const Grouping& roots, long characteristic);

}  // namespace fermatml

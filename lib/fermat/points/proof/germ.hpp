#pragma once

#include <optional>
#include <vector>

#include "fermat/points/equations/system.hpp"
#include "numbers/balls/ball.hpp"

// The solutions near one point, counted with Rouche's theorem in ball arithmetic. Its use on
// a Taylor series is Pellet's test: see R. Becker, M. Sagraloff, V. Sharma and C. Yap, "A
// near-optimal subdivision algorithm for complex root isolation based on the Pellet test and Newton
// iteration", J. Symbolic Comput. 86 (2018).
//
// They are the zeros of g(s) = t(s) - s on the branches of the trinomials' roots.
// The Jacobian is singular in two ways only. Either all the roots are simple, and g has a multiple
// zero. Or K >= 2 coordinates sit on double roots; then their u_i / a_i differ by m-th roots of
// unity, which is to say that they have the same c_i u_i^m.
//
// At a double root r the two roots are r + z(v) and r + z(-v), where z(v) = v + ... is analytic and
// v^2 is a multiple of the change in s. So the trinomials define 2^(K-1) smooth curves with the
// parameter v, one for each choice of signs and its opposite, and multiplicities add over them. On
// each, g is an even part that all share, plus a multiple of c times the odd part of z, where c
// is the sum of their u_i with those signs.
namespace fermatml::points {

/// Where the solutions are thought to be. Nothing in it is trusted.
struct Germ {
  /// At their precision. With double roots, `s` and those coordinates only say which are meant.
  Balls y;
  Ball s;
  Counts counts;
  /// Which slots are on double roots.
  std::vector<bool> doubled;
  /// One of those, or kSimple if all roots are simple.
  int lead;
  /// The order in s of the even part of g, where that matters.
  long order;

  static constexpr int kSimple = -1;
};

/// Whether the trinomials of two slots have double roots for the same s.
bool double_together(const System& system, int lead, int i);

/// Puts `s` and the coordinates on double roots in their exact places, as balls.
void place_double_roots(const System& system, Germ& germ);

/// The choices of signs on the double roots.
struct SignChoices {
  /// How many have c = 0. It is 1 if all roots are simple.
  Integer balanced;
  /// The least |c / u_lead|^2 among the others.
  Rational least;
};
SignChoices sign_choices(const System& system, const Germ& germ);

/// The number of solutions, if the germ's `order` is right.
Integer multiplicity_of(const System& system, const Germ& germ);

/// The first `length` >= 2 coefficients of the even part of g around `s`.
Balls even_part(const System& system, const Germ& germ, long length);

/// Proves that a neighbourhood in which s has a relative radius of about 2^-accuracy holds exactly
/// multiplicity_of solutions, with multiplicity, none on the arrangement and no two the same
/// up to a root of unity. Returns an enclosure of them, scaled to sum 1, or nothing.
std::optional<Balls> enclose(const System& system, Germ germ, long accuracy);

}  // namespace fermatml::points

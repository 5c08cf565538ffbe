#include "fermat/ideals/correspondence.hpp"

#include <array>
#include <utility>

#include "algebra/hilbert.hpp"
#include "algebra/lifting.hpp"
#include "fermat/field.hpp"
#include "fermat/ideals/saturation.hpp"

// One quotient saturates I = I^y, if the characteristic divides neither d nor d - 1. The rows x and
// c x^d are dependent at finitely many points P, so the minors have the generic codimension and
// define a Cohen-Macaulay ring (J. A. Eagon and D. G. Northcott, Proc. Roy. Soc. A 269, 1962). F
// cuts it properly, so I has no embedded component. Those on L = 0 are of the form P x P^n, and are
// reduced, since P is a simple point of the fiber over general data.
namespace fermatml {

using kernel::Algorithm;
using kernel::Ideal;

// The proof compares dimensions in each degree, which can only fall from Q to a prime p (as in E.
// A. Arnold, Modular algorithms for computing Groebner bases, J. Symbolic Comput. 35, 2003). Let I
// have the same Hilbert series modulo p. Then (I + L) / I is no larger there, so I : L is no
// smaller. An ideal over Q whose generators map to those of that quotient is therefore at least as
// large as I : L, and so equals it if it lies in it.
std::optional<Ideal> lifted_correspondence(const Likelihood& equations, const Problem& problem,
                                           std::span<const long> primes) {
  const Ideal basis = kernel::groebner_basis(equations.ideal, Algorithm::standard);
  const HilbertSeries series(kernel::leading_monomials(basis), basis.ring);
  GeneratorImages images;
  for (const long p : primes) {
    if (divides_a_coefficient(problem, p)) continue;
    const auto [ideal, hyperplane] = correspondence_equations(problem, p);
    const HilbertSeries modular = hilbert_series(ideal, Algorithm::standard);
    if (modular.numerator() != series.numerator()) continue;
    if (is_nonzerodivisor(hyperplane, ideal, modular)) return equations.ideal;
    if (!images.add(quotient_by(ideal, hyperplane))) break;

    const std::optional<Ideal> guess = images.guess(basis.ring);
    if (!guess) continue;
    Ideal multiples{basis.ring, {}};
    for (const kernel::Polynomial& f : guess->generators) multiples.add(equations.hyperplane * f);
    if (!kernel::contains(basis, multiples)) continue;
    return kernel::minimal_generators(*guess);
  }
  return std::nullopt;
}

Ideal saturated_correspondence(const Likelihood& equations, const Problem& problem) {
  const long p = equations.ideal.ring.characteristic();
  if (p != 0 && problem.d() % p <= 1) return saturate(equations.ideal, equations.hyperplane);
  if (p == 0) {
    // The largest that the kernel takes. Over Q the quotient costs about as much as with five.
    constexpr std::array kPrimes{2147483647L, 2147483629L, 2147483587L, 2147483579L};
    if (auto lifted = lifted_correspondence(equations, problem, kPrimes)) return std::move(*lifted);
  }
  if (is_nonzerodivisor(equations.hyperplane, equations.ideal)) return equations.ideal;
  return quotient_by(equations.ideal, equations.hyperplane);
}

}  // namespace fermatml

#include <utility>

#ifdef FERMATML_SANITIZE
#include <sanitizer/lsan_interface.h>
#endif

#include "algebra/kernel.hpp"
#include "base/error.hpp"

#include "algebra/singular/singular.hpp"

namespace fermatml::kernel {
namespace {

/// Owns an ideal of the kernel, and makes its ring the current one.
class RawIdeal {
 public:
  RawIdeal(Ring ring, ideal raw) : ring_(std::move(ring)), raw_(raw) {}
  explicit RawIdeal(const Ideal& source)
      : RawIdeal(source.ring, idInit(std::max<int>(source.generators.size(), 1), 1)) {
    rChangeCurrRing(ring_.raw());
    for (std::size_t i = 0; i < source.generators.size(); ++i) {
      raw_->m[i] = p_Copy(source.generators[i].raw(), ring_.raw());
    }
    // The interpreter's defaults. Over Q they keep coefficients integral.
    si_opt_1 = Sy_bit(OPT_REDTAIL) | Sy_bit(OPT_REDTHROUGH);
    if (ring_.characteristic() == 0) si_opt_1 |= Sy_bit(OPT_INTSTRATEGY);
  }
  RawIdeal(const RawIdeal&) = delete;
  RawIdeal& operator=(const RawIdeal&) = delete;
  ~RawIdeal() {
    if (raw_ != nullptr) id_Delete(&raw_, ring_.raw());
  }

  ideal get() const { return raw_; }

  /// The result of a computation, once it is known to be sound.
  Ideal take() {
    check_reports();
    Ideal result{ring_, {}};
    for (int i = 0; i < IDELEMS(raw_); ++i) result.add({ring_, std::exchange(raw_->m[i], nullptr)});
    // An S-polynomial has at most twice the degree of the basis, which the exponents have room for.
    for (const Polynomial& generator : result.generators) {
      if (generator.degree() > ring_.largest_degree()) {
        throw Failure("internal error: a basis passed the degree that its ring was made for");
      }
    }
    return result;
  }

 private:
  Ring ring_;
  ideal raw_;
};

}  // namespace

Ideal Libsingular::groebner_basis(const Ideal& source, Algorithm algorithm) const {
  const RawIdeal input(source);
  if (algorithm == Algorithm::signature) {
#ifdef FERMATML_SANITIZE
    // It leaks some of its pairs. Workers are replaced before that adds up.
    const __lsan::ScopedDisabler known_leak;
#endif
    // Not incremental, with Arri's rewriting rule: three to ten times faster than the default here.
    return RawIdeal(source.ring, kSba(input.get(), nullptr, testHomog, nullptr, 0, 1)).take();
  }
  // Later versions of Singular change the types of the arguments after these four.
  return RawIdeal(source.ring, kStd(input.get(), nullptr, testHomog, nullptr)).take();
}

bool Libsingular::contains(const Ideal& basis, const Ideal& other) const {
  const RawIdeal divisors(basis);
  const RawIdeal dividends(other);
  RawIdeal remainders(basis.ring, kNF(divisors.get(), nullptr, dividends.get()));
  return remainders.take().generators.empty();
}

std::vector<Monomial> Libsingular::leading_monomials(const Ideal& basis) const {
  std::vector<Monomial> monomials;
  for (const Polynomial& generator : basis.generators) {
    Monomial& monomial = monomials.emplace_back(basis.ring.variables());
    for (int v = 0; v < basis.ring.variables(); ++v) {
      monomial[v] = p_GetExp(generator.raw(), v + 1, basis.ring.raw());
    }
  }
  return monomials;
}

Polynomial Libsingular::normal_form(const Polynomial& f, const Ideal& basis) const {
  const RawIdeal input(basis);
  Polynomial remainder(basis.ring, kNF(input.get(), nullptr, f.raw()));
  check_reports();
  return remainder;
}

Ideal Libsingular::quotient(const Ideal& source, const Ideal& by) const {
  const RawIdeal input(source);
  const RawIdeal divisor(by);
  return RawIdeal(source.ring, idQuot(input.get(), divisor.get(), FALSE, TRUE)).take();
}

std::vector<std::vector<Polynomial>> Libsingular::syzygies(const Ideal& source) const {
  const RawIdeal input(source);
  intvec* weights = nullptr;
  const RawIdeal module(source.ring, idSyzygies(input.get(), testHomog, &weights));
  delete weights;
  check_reports();
  std::vector<std::vector<Polynomial>> rows;
  for (int k = 0; k < IDELEMS(module.get()); ++k) {
    std::vector<Polynomial>& row = rows.emplace_back();
    for (int i = 1; i <= std::ssize(source.generators); ++i) {
      row.emplace_back(source.ring, p_Vec2Poly(module.get()->m[k], i, source.ring.raw()));
    }
  }
  return rows;
}

Ideal Libsingular::minimal_generators(const Ideal& source) const {
  const RawIdeal input(source);
  return RawIdeal(source.ring, idMinBase(input.get())).take();
}

}  // namespace fermatml::kernel

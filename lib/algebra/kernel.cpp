#include "algebra/kernel.hpp"

#include <utility>

#include "algebra/backend.hpp"
#include "base/error.hpp"
#include "base/load.hpp"

namespace fermatml::kernel {
namespace {

const Backend& backend() {
  static const Backend* const loaded = reinterpret_cast<decltype(&fermatml_start_kernel)>(
      load_part("kernel", "fermatml_start_kernel"))();
  return *loaded;
}

}  // namespace

void initialise() { backend(); }

struct Ring::Shared {
  Shared(long p, std::vector<int> weights_of_variables, long largest)
      : characteristic(p),
        weights(std::move(weights_of_variables)),
        largest_degree(largest),
        raw(backend().make_ring(p, weights, largest)) {}
  Shared(const Shared&) = delete;
  Shared& operator=(const Shared&) = delete;
  ~Shared() { backend().release(raw); }

  long characteristic;
  std::vector<int> weights;
  long largest_degree;
  ip_sring* raw;
};

Ring::Ring(long characteristic, std::vector<int> weights, long largest_degree) {
  constexpr std::size_t kMostVariables = 30000;
  constexpr long kLargestDegree = 1L << 29;
  if (weights.size() > kMostVariables || largest_degree > kLargestDegree) {
    throw LimitExceeded("Singular's kernel takes at most 30000 variables, and degrees up to 2^29");
  }
  shared_ = std::make_shared<const Shared>(characteristic, std::move(weights), largest_degree);
}

long Ring::characteristic() const { return shared_->characteristic; }
const std::vector<int>& Ring::weights() const { return shared_->weights; }
long Ring::largest_degree() const { return shared_->largest_degree; }
ip_sring* Ring::raw() const { return shared_->raw; }

Polynomial Ring::variable(int index, int exponent) const {
  return backend().variable(*this, index, exponent);
}

Polynomial Ring::constant(const Rational& value) const { return backend().constant(*this, value); }

Polynomial::Polynomial(const Polynomial& other) : ring_(other.ring_), raw_(backend().copy(other)) {}

// The source keeps its ring, which its destructor needs.
Polynomial::Polynomial(Polynomial&& other) noexcept
    : ring_(std::as_const(other.ring_)), raw_(std::exchange(other.raw_, nullptr)) {}  // NOLINT

Polynomial& Polynomial::operator=(Polynomial other) noexcept {
  std::swap(ring_, other.ring_);
  std::swap(raw_, other.raw_);
  return *this;
}

Polynomial::~Polynomial() {
  if (!is_zero()) backend().release(raw_, ring_);
}

Polynomial& Polynomial::operator+=(Polynomial other) {
  raw_ = backend().sum(raw_, std::exchange(other.raw_, nullptr), ring_);
  return *this;
}

Polynomial& Polynomial::operator-=(Polynomial other) {
  if (!other.is_zero()) other.raw_ = backend().negative(other.raw_, ring_);
  return *this += std::move(other);
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) { return backend().product(a, b); }

Polynomial operator*(const Rational& a, const Polynomial& b) { return b.ring_.constant(a) * b; }

long Polynomial::degree() const { return backend().degree(*this); }

std::vector<Term> Polynomial::terms() const { return backend().terms(*this); }

Polynomial Polynomial::substituted(int variable, const Polynomial& value) const {
  return backend().substituted(*this, variable, value);
}

Polynomial Polynomial::without_factor(int variable) const {
  return backend().without_factor(*this, variable);
}

Polynomial Polynomial::primitive() const { return backend().primitive(*this); }

void Ideal::add(Polynomial generator) {
  if (!generator.is_zero()) generators.push_back(std::move(generator));
}

Ideal Ideal::plus(Polynomial generator) const {
  Ideal sum = *this;
  sum.add(std::move(generator));
  return sum;
}

Ideal groebner_basis(const Ideal& ideal, Algorithm algorithm) {
  return backend().groebner_basis(ideal, algorithm);
}

bool contains(const Ideal& basis, const Ideal& other) { return backend().contains(basis, other); }

std::vector<Monomial> leading_monomials(const Ideal& basis) {
  return backend().leading_monomials(basis);
}

Polynomial normal_form(const Polynomial& f, const Ideal& basis) {
  return backend().normal_form(f, basis);
}

Ideal quotient(const Ideal& ideal, const Polynomial& f) {
  return quotient(ideal, Ideal{f.ring(), {f}});
}

Ideal quotient(const Ideal& ideal, const Ideal& by) { return backend().quotient(ideal, by); }

std::vector<std::vector<Polynomial>> syzygies(const Ideal& ideal) {
  std::vector<std::vector<Polynomial>> rows = backend().syzygies(ideal);
  // Certificates rest on these, and checking them costs little.
  for (const std::vector<Polynomial>& row : rows) {
    Polynomial total = ideal.ring.constant(0);
    for (std::size_t i = 0; i < row.size(); ++i) total += row[i] * ideal.generators[i];
    if (!total.is_zero()) throw Failure("internal error: a syzygy does not vanish");
  }
  return rows;
}

Ideal minimal_generators(const Ideal& ideal) { return backend().minimal_generators(ideal); }

}  // namespace fermatml::kernel

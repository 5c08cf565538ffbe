#include "fermat/counting/diagonal/congruences.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace fermatml::counting {
namespace {

/// Pairwise coprime numbers of which each of the positive `pending` is a product. They serve in
/// place of primes, so nothing is factored.
std::vector<Integer> coprime_base(std::vector<Integer> pending) {
  std::vector<Integer> base;
  Integer common;
  while (!pending.empty()) {
    Integer x = std::move(pending.back());
    pending.pop_back();
    for (std::size_t j = 0; j < base.size() && x > 1;) {
      common = gcd(x, base[j]);
      if (common == 1) {
        ++j;
        continue;
      }
      mpz_remove(x.get_mpz_t(), x.get_mpz_t(), common.get_mpz_t());
      if (common == base[j]) continue;
      pending.emplace_back(base[j] / common);
      pending.push_back(common);
      base.erase(base.begin() + static_cast<long>(j));
    }
    if (x > 1) base.push_back(std::move(x));
  }
  return base;
}

/// A radical whose root is 1 / (q^valuation * unit).
struct Member {
  std::size_t radical;
  unsigned long valuation;
  /// Of the unit, modulo q.
  Integer inverse;
};

struct Congruence {
  Integer q;
  /// Those that q divides, by decreasing valuation.
  std::vector<Member> members;
  /// How many had the largest valuation when it was last tried.
  std::size_t tried = 0;
};

Congruence congruence_of(const Integer& q, const std::vector<Integer>& denominators) {
  Congruence congruence{q, {}};
  Integer unit;
  for (std::size_t i = 0; i < denominators.size(); ++i) {
    if (mpz_divisible_p(denominators[i].get_mpz_t(), q.get_mpz_t()) == 0) continue;
    const auto valuation = mpz_remove(unit.get_mpz_t(), denominators[i].get_mpz_t(), q.get_mpz_t());
    mpz_invert(unit.get_mpz_t(), unit.get_mpz_t(), q.get_mpz_t());
    congruence.members.push_back({i, valuation, unit});
  }
  std::stable_sort(congruence.members.begin(), congruence.members.end(),
                   [](const Member& a, const Member& b) { return a.valuation > b.valuation; });
  return congruence;
}

class Sieve {
 public:
  Sieve(RadicalClass& radicals, long m) : radicals_(radicals), m_(m) {}

  /// Empties the indices of the radicals that it drops. Returns whether there were any.
  bool drop(Congruence& congruence) {
    std::vector<Member>& members = congruence.members;
    const auto gone = [&](const Member& member) { return copies(member) == 0; };
    if (std::erase_if(members, gone) > 0) congruence.tried = 0;
    std::size_t top = 0;
    double choices = 1;
    for (; top < members.size() && members[top].valuation == members[0].valuation; ++top) {
      choices *= static_cast<double>(m_ * copies(members[top]) + 1);
    }
    if (top == congruence.tried || choices > std::min(kMostChoices, choices_left_)) return false;
    congruence.tried = top;
    choices_left_ -= choices;

    const std::vector<bool> needed = in_vanishing_sums(congruence, top);
    bool dropped = false;
    for (std::size_t i = 0; i < top; ++i) {
      // For m = 2, two equal coefficients cancel each other.
      if (needed[i] || (m_ == 2 && copies(members[i]) > 1)) continue;
      radicals_[members[i].radical].indices.clear();
      dropped = true;
    }
    return dropped;
  }

 private:
  /// The sums that one congruence may try, and that all may. The sieve runs before the cost is
  /// known, and must not delay a refusal.
  static constexpr double kMostChoices = 1 << 14;
  static constexpr double kMostChoicesInAll = 1 << 22;

  long copies(const Member& member) const { return std::ssize(radicals_[member.radical].indices); }
  /// The coordinates of a radical add up to a multiple of its root, from this to its copies.
  long least(const Member& member) const { return m_ == 1 ? 0 : -copies(member); }

  /// For each of the first `top` members, whether a sum that is 0 modulo q uses it.
  std::vector<bool> in_vanishing_sums(const Congruence& congruence, std::size_t top) const {
    const std::vector<Member>& members = congruence.members;
    std::vector<long> multiples(top);
    Integer sum;
    for (std::size_t i = 0; i < top; ++i) {
      multiples[i] = least(members[i]);
      sum += multiples[i] * members[i].inverse;
    }
    std::vector<bool> used(top);
    for (;;) {
      if (mpz_divisible_p(sum.get_mpz_t(), congruence.q.get_mpz_t()) != 0) {
        for (std::size_t i = 0; i < top; ++i) used[i] = used[i] || multiples[i] != 0;
      }
      std::size_t i = 0;
      for (; i < top && multiples[i] == copies(members[i]); ++i) {
        multiples[i] = least(members[i]);
        mpz_submul_ui(sum.get_mpz_t(), members[i].inverse.get_mpz_t(), m_ * copies(members[i]));
      }
      if (i == top) return used;
      ++multiples[i];
      sum += members[i].inverse;
    }
  }

  RadicalClass& radicals_;
  long m_;
  double choices_left_ = kMostChoicesInAll;
};

}  // namespace

void drop_by_congruences(RadicalClass& radicals, long m) {
  // The coprime base takes time quadratic in this.
  constexpr std::size_t kMostWords = 3000;
  Integer scale = 1;
  for (const Radical& radical : radicals) scale = lcm(scale, radical.factor.get_num());
  std::vector<Integer> denominators, sizes;
  std::size_t words = 0;
  for (const Radical& radical : radicals) {
    denominators.emplace_back(scale / radical.factor.get_num() * radical.factor.get_den());
    sizes.emplace_back(abs(denominators.back()));
    words += mpz_size(sizes.back().get_mpz_t());
    if (words > kMostWords) return;
  }
  std::vector<Integer> base = coprime_base(std::move(sizes));
  // The large ones drop the most.
  std::sort(base.rbegin(), base.rend());
  std::vector<Congruence> congruences;
  congruences.reserve(base.size());
  for (const Integer& q : base) congruences.push_back(congruence_of(q, denominators));

  Sieve sieve(radicals, m);
  for (bool again = true; again;) {
    again = false;
    for (Congruence& congruence : congruences) {
      while (sieve.drop(congruence)) again = true;
    }
  }
  std::erase_if(radicals, [](const Radical& radical) { return radical.indices.empty(); });
}

}  // namespace fermatml::counting

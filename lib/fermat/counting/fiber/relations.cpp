#include "fermat/counting/fiber/relations.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <random>
#include <tuple>

namespace fermatml::counting {
namespace {

using modular::Word;

/// The largest prime that a PrimeField takes.
constexpr Word kHashPrime = (1UL << 60) - 93;

/// The entries in a row. The first has the root 1, those before `cut` make the half that is stored,
/// and the others the half that is looked up.
struct Halves {
  Halves(Multiset entries, double roots) {
    // Fixing a root gains most in the shortest run.
    std::iter_swap(entries.begin(),
                   std::min_element(entries.begin(), entries.end(),
                                    [](auto a, auto b) { return a.second < b.second; }));
    for (const auto& [group, count] : entries) groups.insert(groups.end(), count, group);
    const long size = std::ssize(groups);
    // The sorted tuples on the first and on the last k free entries, and all their beginnings.
    std::vector<double> front{1}, back{1};
    double front_work = 0;
    std::vector<double> back_work{0};
    for (long k = 1, run = 0; k < size; ++k) {
      run = k > 1 && groups[size - k] == groups[size - k + 1] ? run + 1 : 1;
      back.push_back(back.back() * (roots + run - 1) / run);
      back_work.push_back(back_work.back() + back.back());
    }
    visits = back_work.back();
    for (long k = 1, run = 0; k < size; ++k) {
      run = k > 1 && groups[k] == groups[k - 1] ? run + 1 : 1;
      front.push_back(front.back() * (roots + run - 1) / run);
      front_work += front.back();
      // Storing a tuple costs more than looking one up.
      const double work = 2 * front_work + back_work[size - 1 - k];
      if (work < visits) std::tie(visits, cut, stored) = std::tuple(work, k + 1, front.back());
    }
  }

  std::vector<std::size_t> groups;
  long cut = 1;
  double stored = 1;
  double visits;
};

}  // namespace

Relations::Relations(const EntryGroups& groups, long roots, std::vector<long> powers)
    : groups_(groups),
      roots_(roots),
      powers_(std::move(powers)),
      cyclotomic_(roots),
      field_(kHashPrime) {
  // A random linear form in the coefficients of f A, for the annihilator A, is zero if f(zeta) is.
  std::mt19937_64 random(roots);
  images_.assign(powers_.size(), std::vector<Word>(roots));
  for (std::vector<Word>& images : images_) {
    for (long e = 0; e < roots; ++e) {
      const Word value = random() % kHashPrime;
      for (const auto& [shift, sign] : cyclotomic_.annihilator()) {
        Word& image = images[(e + shift) % roots];
        image = sign > 0 ? field_.add(image, value) : field_.subtract(image, value);
      }
    }
  }
}

double Relations::visits(const Multiset& entries, double roots) {
  return Halves(entries, roots).visits + static_cast<double>(size_of(entries));
}

long Relations::rotated(long exponent, long k) const {
  return (exponent * (1 - k) % roots_ + roots_) % roots_;
}

const Relations::Weights& Relations::weights(std::size_t group) {
  const auto [place, fresh] = weights_.try_emplace(group);
  Weights& result = place->second;
  if (!fresh) return result;
  result.hashes.resize(roots_);
  for (std::size_t i = 0; i < powers_.size(); ++i) {
    result.powers.push_back(power(groups_[group].value, powers_[i]));
    const Word factor = field_.from(result.powers[i]);
    for (long e = 0; e < roots_; ++e) {
      result.hashes[e] =
          field_.add(result.hashes[e], field_.multiply(factor, images_[i][rotated(e, powers_[i])]));
    }
  }
  return result;
}

template <class Visit>
void Relations::for_each_tuple(std::span<const Slot> slots, Word start, const Visit& visit) const {
  std::vector<int> exponents(slots.size());
  std::vector<Word> hashes(slots.size() + 1, start);
  const auto place = [&](std::size_t i, int exponent) {
    exponents[i] = exponent;
    hashes[i + 1] = field_.add(hashes[i], slots[i].weights->hashes[exponent]);
  };
  for (std::size_t i = 0;;) {
    for (; i < slots.size(); ++i) place(i, slots[i].continues_run ? exponents[i - 1] : 0);
    visit(exponents, hashes.back());
    while (i > 0 && exponents[i - 1] + 1 == roots_) --i;
    if (i == 0) return;
    place(i - 1, exponents[i - 1] + 1);
  }
}

bool Relations::holds(const std::vector<Slot>& slots, const std::vector<int>& exponents) {
  terms_.resize(slots.size());
  for (std::size_t i = 0; i < powers_.size(); ++i) {
    for (std::size_t j = 0; j < slots.size(); ++j) {
      terms_[j].exponent = rotated(exponents[j], powers_[i]);
      terms_[j].coefficient = slots[j].weights->powers[i];
    }
    if (!cyclotomic_.vanishes(terms_, scratch_)) return false;
  }
  return true;
}

Integer Relations::solutions(const Multiset& entries, Meter& meter) {
  const Halves halves(entries, static_cast<double>(roots_));
  const std::size_t width = halves.cut - 1;
  // A stored tuple has its exponents, a link and up to two heads.
  meter.expect({0, halves.stored * (32 + 4 * width)});
  std::vector<Slot> slots;
  for (long i = 0; i < std::ssize(halves.groups); ++i) {
    slots.push_back({&weights(halves.groups[i]),
                     i > 1 && i != halves.cut && halves.groups[i] == halves.groups[i - 1]});
  }

  // A hash table in chains. Tuples are counted from 1, and 0 ends a chain.
  const auto stored = static_cast<std::size_t>(std::llround(halves.stored));
  std::vector<std::size_t> heads(std::bit_ceil(stored));
  std::vector<std::pair<Word, std::size_t>> links;
  std::vector<int> tuples;
  links.reserve(stored);
  tuples.reserve(stored * width);
  for_each_tuple(std::span(slots).subspan(1, width), slots[0].weights->hashes[0],
                 [&](const std::vector<int>& exponents, Word hash) {
                   std::size_t& head = heads[hash & (heads.size() - 1)];
                   links.emplace_back(hash, std::exchange(head, links.size() + 1));
                   tuples.insert(tuples.end(), exponents.begin(), exponents.end());
                 });

  Integer total, orders;
  std::vector<int> whole(slots.size());
  // Each match of hashes is checked exactly.
  const double check_cost =
      slots.size() * (1 + powers_.size() * cyclotomic_.annihilator().size() / 2.0);
  const auto count_if_solution = [&] {
    meter.spend(visit_cost(check_cost));
    if (!holds(slots, whole)) return;
    // The tuples that are this one when sorted: a multinomial coefficient for each run.
    orders = 1;
    for (std::size_t i = 1, run = 0, equal = 0; i < slots.size(); ++i) {
      run = slots[i].continues_run ? run + 1 : 1;
      equal = run > 1 && whole[i] == whole[i - 1] ? equal + 1 : 1;
      if (run != equal) orders = orders * run / equal;
    }
    total += orders;
  };
  for_each_tuple(std::span(slots).subspan(halves.cut), 0,
                 [&](const std::vector<int>& exponents, Word hash) {
                   const Word wanted = field_.negative(hash);
                   for (std::size_t link = heads[wanted & (heads.size() - 1)]; link > 0;
                        link = links[link - 1].second) {
                     if (links[link - 1].first != wanted) continue;
                     std::copy_n(tuples.data() + (link - 1) * width, width, &whole[1]);
                     std::copy(exponents.begin(), exponents.end(), whole.begin() + halves.cut);
                     count_if_solution();
                   }
                 });
  // Each relation is homogeneous, so the first root is free.
  return total * roots_;
}

}  // namespace fermatml::counting

#include "fermat/counting/diagonal/weights.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "base/progress.hpp"
#include "fermat/counting/arithmetic/radical.hpp"

namespace fermatml::counting {
namespace {

using Limbs = std::vector<mp_limb_t>;
constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// In two's complement.
Limbs limbs_of(const Integer& x, long width) {
  Integer residue;
  mpz_fdiv_r_2exp(residue.get_mpz_t(), x.get_mpz_t(), width * GMP_NUMB_BITS);
  Limbs limbs(width);
  std::copy_n(mpz_limbs_read(residue.get_mpz_t()), mpz_size(residue.get_mpz_t()), limbs.begin());
  return limbs;
}

/// Sums in increasing order, each with the number of its tuples, in rows of a fixed width.
class SumTable {
 public:
  /// The empty tuple. All sums count from `origin`, and none is further from it than zero is.
  explicit SumTable(const Integer& origin)
      : sum_width_(static_cast<long>(mpz_size(Integer(2 * origin).get_mpz_t()))),
        cells_(limbs_of(origin, sum_width_)) {
    cells_.push_back(1);
  }

  /// Takes in a coordinate that is zero or `sign` times one of the roots. Each choice shifts the
  /// sorted table, and a heap merges the shifted copies.
  void extend(const std::vector<Integer>& roots, int sign, const Meter& meter) {
    std::vector<Limbs> shifts{Limbs(sum_width_)};
    for (const Integer& root : roots) shifts.push_back(limbs_of(sign * root, sum_width_));
    tuples_ *= shifts.size();
    const auto count_width = static_cast<long>(mpz_size(tuples_.get_mpz_t()));

    std::vector<std::size_t> next(shifts.size());
    std::vector<Limbs> heads(shifts.size(), Limbs(sum_width_));
    const auto load = [&](std::size_t j) {
      mpn_add_n(heads[j].data(), &cells_[next[j]], shifts[j].data(), sum_width_);
    };
    const auto later = [&](std::size_t i, std::size_t j) {
      return mpn_cmp(heads[i].data(), heads[j].data(), sum_width_) > 0;
    };
    std::vector<std::size_t> heap(shifts.size());
    std::iota(heap.begin(), heap.end(), 0);
    std::for_each(heap.begin(), heap.end(), load);
    std::make_heap(heap.begin(), heap.end(), later);

    Limbs merged;
    const long width = sum_width_ + count_width;
    while (!heap.empty()) {
      std::pop_heap(heap.begin(), heap.end(), later);
      const std::size_t j = heap.back();
      if (merged.empty() ||
          mpn_cmp(&merged[merged.size() - width], heads[j].data(), sum_width_) != 0) {
        // A vector that grows holds three times its size, and the other half is kept too.
        meter.expect({0, 5.0 * sizeof(mp_limb_t) * merged.size()});
        merged.insert(merged.end(), heads[j].begin(), heads[j].end());
        merged.resize(merged.size() + count_width);
      }
      mp_limb_t* count = &merged[merged.size() - count_width];
      mpn_add(count, count, count_width, &cells_[next[j] + sum_width_], count_width_);
      next[j] += sum_width_ + count_width_;
      if (next[j] == cells_.size()) {
        heap.pop_back();
      } else {
        load(j);
        std::push_heap(heap.begin(), heap.end(), later);
      }
    }
    cells_ = std::move(merged);
    count_width_ = count_width;
  }

  /// The pairs of a tuple here and one there that have the same sum.
  Integer matches(const SumTable& other) const {
    Integer total;
    mpz_t here, there;
    for (std::size_t i = 0, j = 0; i < cells_.size() && j < other.cells_.size();) {
      const int order = mpn_cmp(&cells_[i], &other.cells_[j], sum_width_);
      if (order == 0) {
        mpz_addmul(total.get_mpz_t(), mpz_roinit_n(here, &cells_[i + sum_width_], count_width_),
                   mpz_roinit_n(there, &other.cells_[j + sum_width_], other.count_width_));
      }
      if (order <= 0) i += sum_width_ + count_width_;
      if (order >= 0) j += sum_width_ + other.count_width_;
    }
    return total;
  }

 private:
  long sum_width_;
  long count_width_ = 1;
  Integer tuples_ = 1;
  Limbs cells_;
};

/// A bound on the number of sums of at most `steps` m-th roots of unity: they are multisets, and
/// their `rank` coordinates are at most `steps` in absolute value.
double sums_within(double steps, double m, double rank) {
  double multisets = 1;
  for (long k = 1; k <= std::min(steps, m) && multisets < kInfinity; ++k) {
    multisets *= 1 + std::max(steps, m) / k;
  }
  return std::min(multisets, std::pow(2 * steps + 1, rank));
}

/// For k = 0, 1, ..., the cost of a SumTable of the first k coordinates, whose sums have `words`
/// words.
template <class Iterator>
std::vector<Cost> table_costs(Iterator first, Iterator last, const Integer& denominator, long m,
                              double words) {
  // A comparison of two sums, whose outcome the processor cannot foresee.
  constexpr double kHeapLevel = 15;
  const auto rank = static_cast<double>(modular::totient(m));
  const double choices = static_cast<double>(m) + 1;
  std::vector<Cost> costs(1);
  double sums = 1;
  Integer length, divisor;
  for (; first != last; ++first) {
    const Integer factor = denominator / first->factor.get_den() * abs(first->factor.get_num());
    divisor = gcd(divisor, factor);
    const double before = sums;
    for (long k = 1; k <= std::ssize(first->indices); ++k) {
      // The words of a sum and of its count. A growing table holds three times its size.
      const double row = words + 1 + costs.size() * std::log2(choices) / 64;
      const double operations =
          sums * choices * (kHeapLevel * std::log2(2 * choices) + row * kFieldProduct);
      length += factor * first->surd;
      const Integer steps = length / divisor;
      sums = std::min(before * sums_within(k, m, rank),
                      steps.fits_slong_p() ? sums_within(steps.get_d(), m, rank) : kInfinity);
      costs.push_back({costs.back().operations + operations, 24 * sums * row});
    }
  }
  return costs;
}

}  // namespace

WeightedSums::WeightedSums(RadicalClass radicals, long m)
    : radicals_(std::move(radicals)), m_(m), cost_(kImpossible), root_bytes_(kInfinity) {
  const auto norm = [](const Radical& r) -> Rational { return r.factor * r.factor * r.surd; };
  std::stable_sort(radicals_.begin(), radicals_.end(),
                   [&](const Radical& a, const Radical& b) { return norm(a) < norm(b); });
  for (std::size_t i = 0; i < radicals_.size(); ++i) {
    steps_.insert(steps_.end(), radicals_[i].indices.size(), i);
  }
  // Each distinct root multiplies the number of sums, unless the roots are small integers.
  constexpr double kMostBitsOfMany = 4096;
  constexpr std::size_t kMany = 200;
  Integer denominator = 1;
  long surd = 1;
  for (const Radical& radical : radicals_) {
    denominator = lcm(denominator, radical.factor.get_den());
    surd = std::max(surd, radical.surd);
    if (radicals_.size() > kMany && log2_of(denominator) > kMostBitsOfMany) return;
  }
  const Rational& largest = radicals_.back().factor;
  const Integer base = denominator * abs(largest.get_num()) * surd * steps_.size();
  const double words = modular::totient(m) * log2_of(base / largest.get_den() + 1) / 64 + 1;
  const double roots = static_cast<double>(m) * static_cast<double>(radicals_.size() + 3);
  root_bytes_ = roots * (32 + 8 * words);
  const Cost packing{
      roots * (surd * words * kFieldProduct + integer_product_operations(64 * words, 64 * words)),
      root_bytes_};

  const auto front = table_costs(radicals_.begin(), radicals_.end(), denominator, m, words);
  const auto back = table_costs(radicals_.rbegin(), radicals_.rend(), denominator, m, words);
  middle_ = steps_.size() / 2;
  for (std::size_t k = 1; k < steps_.size(); ++k) {
    const Cost cost = packing + front[k] + back[steps_.size() - k];
    if (cost.operations < cost_.operations) {
      cost_ = cost;
      middle_ = k;
    }
  }
}

Integer WeightedSums::count(const Context& context) const {
  const Meter meter(Budget(context), "this count",
                    "Fewer coefficients whose ratios are (d - 1)-th powers are in reach");
  meter.expect({0, root_bytes_});
  const std::vector<std::vector<Integer>> roots = packed_roots(radicals_, m_);
  Integer origin;
  for (std::size_t i = 0; i < roots.size(); ++i) {
    const auto [least, most] = std::minmax_element(roots[i].begin(), roots[i].end());
    origin += std::max<Integer>(-*least, *most) * radicals_[i].indices.size();
  }
  Progress progress(*context.channel, steps_.size(), "coordinates");
  SumTable front(origin);
  SumTable back(origin);
  for (std::size_t k = 0; k < middle_; ++k, progress.step()) {
    front.extend(roots[steps_[k]], 1, meter);
  }
  for (std::size_t k = steps_.size(); k-- > middle_; progress.step()) {
    back.extend(roots[steps_[k]], -1, meter);
  }
  return front.matches(back);
}

}  // namespace fermatml::counting

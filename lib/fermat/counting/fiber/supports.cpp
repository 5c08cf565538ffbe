#include "fermat/counting/fiber/supports.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <type_traits>
#include <utility>

#include "fermat/counting/fiber/meter.hpp"

namespace fermatml::counting {
namespace {

/// About a second's work. A sum that does not fit a word counts four times or more.
constexpr Cap kPartialSums{1 << 24, "partial sums in the search for those that are zero"};
constexpr double kBytesPerSum = 32;
/// Those that differ only by equal entries are one.
constexpr Cap kSupports{1e6, "partial sums that are zero"};
constexpr double kBytesPerSupport = 256;

/// A stage of the search adds one of its addends.
using Stage = std::vector<Integer>;
/// For each stage, the place of its addend.
using Picks = std::vector<long>;

/// The ways to pick an addend in each stage so that they sum to zero.
class ZeroSums {
 public:
  virtual ~ZeroSums() = default;
  /// It is rounded if it is huge.
  virtual double count() const = 0;
  virtual void for_each(const std::function<void(const Picks&)>& visit) const = 0;
};

/// `Sum` must hold every partial sum.
template <class Sum>
class ZeroSumsIn : public ZeroSums {
 public:
  ZeroSumsIn(const std::vector<Stage>& stages, const Meter& meter) : meter_(meter) {
    std::array<Sum, 2> all{};
    for (const Stage& stage : stages) {
      std::vector<Sum>& addends = stages_.emplace_back();
      for (const Integer& addend : stage) addends.push_back(narrow(addend));
      all[0] += *std::min_element(addends.begin(), addends.end());
      all[1] += *std::max_element(addends.begin(), addends.end());
    }
    for (Half& half : halves_) half = {{}, {Layer{{0, 1}}}, all};
    for (std::size_t front = 0, back = stages.size(); front < back;) {
      const bool forward = halves_[0].layers.back().size() <= halves_[1].layers.back().size();
      advance(halves_[forward ? 0 : 1], forward ? front++ : --back);
    }
    const Layer& others = halves_[1].layers.back();
    auto other = others.rbegin();
    for (const auto& [sum, ways] : halves_[0].layers.back()) {
      while (other != others.rend() && other->sum + sum > 0) ++other;
      if (other == others.rend() || other->sum + sum != 0) continue;
      count_ += ways * other->ways;
      meetings_.push_back(sum);
    }
  }

  double count() const override { return count_; }

  void for_each(const std::function<void(const Picks&)>& visit) const override {
    Picks picks(stages_.size());
    for (const Sum& sum : meetings_) {
      trace(halves_[0], sum, picks, [&] { trace(halves_[1], -sum, picks, [&] { visit(picks); }); });
    }
  }

 private:
  struct Reached {
    Sum sum;
    double ways;
    bool operator<(const Reached& other) const { return sum < other.sum; }
  };
  using Layer = std::vector<Reached>;
  struct Half {
    std::vector<std::size_t> stages;
    /// The sums of the first 0, 1, ... of those stages, in increasing order.
    std::vector<Layer> layers;
    /// The least and the greatest sum of all other stages.
    std::array<Sum, 2> rest;
  };

  static Sum narrow(const Integer& x) {
    if constexpr (std::is_same_v<Sum, long>) {
      return x.get_si();
    } else {
      return x;
    }
  }

  void advance(Half& half, std::size_t stage) {
    const std::vector<Sum>& addends = stages_[stage];
    half.rest[0] -= *std::min_element(addends.begin(), addends.end());
    half.rest[1] -= *std::max_element(addends.begin(), addends.end());
    const Layer& layer = half.layers.back();
    double weight = 1;
    if constexpr (!std::is_same_v<Sum, long>) weight = 4 + mpz_size(addends.back().get_mpz_t()) / 4;

    // Sorted runs, merged like the digits of a binary counter.
    std::vector<Layer> runs;
    for (std::size_t i = 1; i <= addends.size(); ++i) {
      const Sum& addend = addends[i - 1];
      const auto first =
          std::lower_bound(layer.begin(), layer.end(), Reached{-half.rest[1] - addend, 0});
      const auto last = std::upper_bound(first, layer.end(), Reached{-half.rest[0] - addend, 0});
      held_ += weight * (last - first);
      meter_.expect(held_, kPartialSums);
      meter_.expect({0, kBytesPerSum * held_});
      for (Reached& reached : runs.emplace_back(first, last)) reached.sum += addend;
      for (std::size_t bits = i; runs.size() > 1 && (bits % 2 == 0 || i == addends.size());
           bits /= 2) {
        runs[runs.size() - 2] = merged(runs[runs.size() - 2], runs.back());
        runs.pop_back();
      }
    }
    half.stages.push_back(stage);
    half.layers.push_back(std::move(runs[0]));
  }

  static Layer merged(Layer& a, Layer& b) {
    Layer result;
    result.reserve(a.size() + b.size());
    for (auto i = a.begin(), j = b.begin(); i != a.end() || j != b.end();) {
      Reached& next = j == b.end() || (i != a.end() && *i < *j) ? *i++ : *j++;
      if (!result.empty() && result.back().sum == next.sum) {
        result.back().ways += next.ways;
      } else {
        result.push_back(std::move(next));
      }
    }
    return result;
  }

  /// Calls `done` for each way in which the half reaches `sum`. There can be too many stages for a
  /// recursion.
  void trace(const Half& half, const Sum& sum, Picks& picks,
             const std::function<void()>& done) const {
    const std::size_t top = half.stages.size();
    std::vector<Reached> needed(top + 1);
    std::vector<std::size_t> tried(top + 1);
    needed[top].sum = sum;
    for (std::size_t level = top; level <= top;) {
      if (level == 0) done();
      if (level == 0 || tried[level] == stages_[half.stages[level - 1]].size()) {
        tried[level++] = 0;
        continue;
      }
      const std::size_t stage = half.stages[level - 1];
      picks[stage] = static_cast<long>(tried[level]++);
      needed[level - 1].sum = needed[level].sum - stages_[stage][picks[stage]];
      const Layer& below = half.layers[level - 1];
      if (std::binary_search(below.begin(), below.end(), needed[level - 1])) --level;
    }
  }

  const Meter& meter_;
  std::vector<std::vector<Sum>> stages_;
  std::array<Half, 2> halves_;
  std::vector<Sum> meetings_;
  double held_ = 0;
  double count_ = 0;
};

/// The stages of a search, which begin with one for each group that can take part.
class SupportSearch {
 public:
  /// Sums are taken modulo p, unless that is 0.
  SupportSearch(const Problem& problem, const EntryGroups& groups, long p, const Context& context)
      : groups_(groups), sizes_(vanishing_sizes(problem)), meter_(fiber_meter(problem, context)) {
    std::array<Integer, 2> totals;
    for (const EntryGroup& group : groups)
      totals[group.value < 0 ? 1 : 0] += abs(group.value) * group.indices.size();
    if (p != 0) {
      for (Integer multiple = 0; multiple <= totals[0]; multiple += p)
        wraps_.emplace_back(-multiple);
      totals[1] = -wraps_.back();
    }
    if (std::find(sizes_.begin(), sizes_.end(), true) == sizes_.end()) return;
    for (std::size_t i = 0; i < groups.size(); ++i) {
      if (abs(groups[i].value) <= totals[groups[i].value < 0 ? 0 : 1]) places_.push_back(i);
    }
  }

  std::vector<Multiset> supports() const {
    std::unique_ptr<ZeroSums> sums = search(false);
    if (sums->count() > kSupports.most) {
      sums.reset();
      sums = search(true);
    }
    meter_.expect(sums->count(), kSupports);
    meter_.expect({0, kBytesPerSupport * sums->count()});
    meter_.expect(visit_cost(sums->count() * static_cast<double>(places_.size())));
    std::vector<Multiset> result;
    sums->for_each([&](const Picks& picks) {
      Multiset entries;
      for (std::size_t i = 0; i < places_.size(); ++i) {
        if (picks[i] > 0) entries.emplace_back(places_[i], picks[i]);
      }
      if (sizes_[size_of(entries)]) result.push_back(std::move(entries));
    });
    return result;
  }

  /// The empty set is always one of the sums of any size.
  bool any() const { return search(false)->count() > 1 && search(true)->count() > 0; }

 private:
  /// With `by_size`, a sum is written in base N + 1 with the number of its entries as a last digit,
  /// which a last stage must cancel. That leaves only supports, but makes more partial sums.
  std::unique_ptr<ZeroSums> search(bool by_size) const {
    const long base = by_size ? std::ssize(sizes_) : 1;
    std::vector<Stage> stages;
    for (const std::size_t place : places_) {
      Stage& stage = stages.emplace_back();
      for (long count = 0; count <= std::ssize(groups_[place].indices); ++count) {
        stage.emplace_back(count * (groups_[place].value * base + (by_size ? 1 : 0)));
      }
    }
    if (!wraps_.empty()) {
      for (Integer& wrap : stages.emplace_back(wraps_)) wrap *= base;
    }
    if (by_size) {
      Stage& stage = stages.emplace_back();
      for (long size = 0; size < base; ++size) {
        if (sizes_[size]) stage.emplace_back(-size);
      }
    }
    // The last addend of each stage is its largest in absolute value.
    Integer bound = 0;
    for (const Stage& stage : stages) bound += 2 * abs(stage.back());
    if (bound.fits_slong_p()) return std::make_unique<ZeroSumsIn<long>>(stages, meter_);
    return std::make_unique<ZeroSumsIn<Integer>>(stages, meter_);
  }

  const EntryGroups& groups_;
  std::vector<bool> sizes_;
  Meter meter_;
  std::vector<std::size_t> places_;
  /// Minus the multiples of p that a sum can reach.
  Stage wraps_;
};

}  // namespace

std::vector<Multiset> zero_sum_supports(const Problem& problem, const EntryGroups& groups,
                                        const Context& context) {
  return SupportSearch(problem, groups, 0, context).supports();
}

bool any_support_vanishes(const Problem& problem, const EntryGroups& groups, long p,
                          const Context& context) {
  return SupportSearch(problem, groups, p, context).any();
}

}  // namespace fermatml::counting

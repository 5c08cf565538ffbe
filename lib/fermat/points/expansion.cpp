#include "fermat/points/expansion.hpp"

#include <algorithm>

namespace fermatml::points {

CriticalPoint arranged(const CriticalPoint& point, const std::vector<int>& slots) {
  CriticalPoint result{{}, {}, point.multiplicity, point.certified, point.radius, point.orbit_size};
  result.x.reserve(slots.size());
  for (const std::size_t slot : slots) {
    result.x.push_back(point.x[slot]);
    if (point.precise.empty()) continue;
    result.precise.push_back(point.precise[2 * slot]);
    result.precise.push_back(point.precise[2 * slot + 1]);
  }
  return result;
}

void expand_orbit(const System& system, const CriticalPoint& point, const Counts& counts,
                  std::uint64_t batch_size, const TakePoints& take) {
  std::vector<int> slots = slots_of(system.ties, system.tuples, counts);
  const auto permute = [&](const std::vector<long>& group) {
    std::vector<int> own;
    own.reserve(group.size());
    for (const long i : group) own.push_back(slots[i]);
    const bool fresh = std::next_permutation(own.begin(), own.end());
    for (std::size_t k = 0; k < group.size(); ++k) slots[group[k]] = own[k];
    return fresh;
  };
  for (bool more = true; more;) {
    std::vector<CriticalPoint> batch;
    while (more && batch.size() < batch_size) {
      batch.push_back(arranged(point, slots));
      more = std::any_of(system.ties.begin(), system.ties.end(), permute);
    }
    take(std::move(batch))();
  }
}

Expansion::Expansion(const System& system, std::uint64_t batch_size)
    : system_(system),
      batch_size_(batch_size),
      all_(std::vector<long>(system.data.size(), 1), system.degree) {}

void Expansion::add(const Tuple& tuple, CriticalPoint point) {
  keys_.push_back(key_of(tuple));
  points_.push_back(std::move(point));
}

std::uint64_t Expansion::key_of(const Tuple& tuple) const {
  std::uint64_t key = 0;
  for (int i = 0; i < system_.size; ++i) {
    for (long k = 0; k < tuple.counts[i]; ++k) key = key * system_.degree + tuple.digits[i];
  }
  return key;
}

/// Each tuple is taken to the first of its orbit, whose point is kept. The permutation that does so
/// also takes the one point to the other.
std::vector<CriticalPoint> Expansion::points_of(std::uint64_t first, std::uint64_t count) const {
  const Tuples& tuples = system_.tuples;
  std::vector<CriticalPoint> points;
  points.reserve(count);
  std::vector<int> slots(system_.data.size());
  Tuple full = all_.at(first);
  Tuple gathered = tuples.origin();
  Tuple orbit = gathered;
  for (std::uint64_t k = 0; k < count; ++k, all_.advance(full)) {
    // A slot for each digit of each group.
    std::ranges::fill(gathered.counts, 0);
    for (std::size_t g = 0; g < system_.ties.size(); ++g) {
      for (const long i : system_.ties[g]) {
        int slot = tuples.groups()[g].first;
        while (gathered.counts[slot] > 0 && gathered.digits[slot] != full.digits[i]) ++slot;
        gathered.digits[slot] = full.digits[i];
        ++gathered.counts[slot];
      }
    }
    const long one = tuples.first_of_orbit(gathered, orbit);
    const std::uint64_t key = key_of(orbit);
    const auto found = std::ranges::lower_bound(keys_, key);
    if (found == keys_.end() || *found != key) continue;
    for (std::size_t g = 0; g < system_.ties.size(); ++g) {
      for (const long i : system_.ties[g]) {
        const long digit = tuples.scaled(full.digits[i], one);
        slots[i] = tuples.groups()[g].first;
        while (orbit.digits[slots[i]] != digit) ++slots[i];
      }
    }
    points.push_back(arranged(points_[found - keys_.begin()], slots));
  }
  return points;
}

void Expansion::list(const Context& context, const TakePoints& take) const {
  if (points_.empty()) return;
  const std::uint64_t size = batch_size_;
  const std::uint64_t total = all_.count();
  run_in_order((total + size - 1) / size, context.jobs, [&](std::size_t task) -> Finish {
    const std::uint64_t end = std::min<std::uint64_t>((task + 1) * size, total);
    return [&, end, finish = take(points_of(task * size, end - task * size))] {
      finish();
      context.channel->progress(end, total, "points");
    };
  });
}

}  // namespace fermatml::points

#include "fermat/points/proof/overlaps.hpp"

#include <algorithm>
#include <cmath>

#include "base/threads.hpp"

namespace fermatml::points {

void Overlaps::add(std::uint64_t name, const Disc& disc) {
  // A radius exceeds 2^-50 of the centre, so the margin of one radius absorbs the rounding. With
  // its margins the disc is 4 radii wide, which is less than 2^width.
  const int width = std::isfinite(disc.radius) ? std::ilogb(disc.radius) + 3 : 1024;
  entries_.push_back({std::max(disc.centre.re - 2 * disc.radius, -0x1p1023), name, width});
}

void Overlaps::remove(const std::vector<std::uint64_t>& names) {
  // A filter on the low bits spares nearly every entry the search.
  std::vector<bool> suspect(std::size_t{1} << 20);
  for (const std::uint64_t name : names) suspect[name % suspect.size()] = true;
  std::size_t kept = 0;
  const std::size_t was_sorted = sorted_;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const std::uint64_t name = entries_[i].name;
    if (!suspect[name & (suspect.size() - 1)] ||
        !std::binary_search(names.begin(), names.end(), name)) {
      entries_[kept++] = entries_[i];
    } else if (i < was_sorted) {
      --sorted_;
    }
  }
  entries_.resize(kept);
}

void Overlaps::sort(unsigned jobs) {
  const auto before = [](const Entry& a, const Entry& b) { return a.left < b.left; };
  const auto fresh = entries_.begin() + static_cast<std::ptrdiff_t>(sorted_);
  const std::size_t count = entries_.size() - sorted_;
  // Split at medians, in place, until each thread has a part to sort that takes it a few
  // milliseconds.
  std::size_t parts = 1;
  const auto cut = [&](std::size_t k, std::size_t of) {
    return fresh + static_cast<std::ptrdiff_t>(count * k / of);
  };
  for (; parts < jobs && count / parts > 50'000; parts *= 2) {
    parallel_for(parts, jobs, [&](std::size_t k) {
      std::nth_element(cut(k, parts), cut(2 * k + 1, 2 * parts), cut(k + 1, parts), before);
    });
  }
  parallel_for(parts, jobs,
               [&](std::size_t k) { std::sort(cut(k, parts), cut(k + 1, parts), before); });
  std::inplace_merge(entries_.begin(), fresh, entries_.end(), before);
  sorted_ = entries_.size();
}

void Overlaps::search(unsigned jobs,
                      const std::function<void(std::uint64_t, std::uint64_t)>& report) {
  sort(jobs);
  for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) {
    const double right = entry->left + std::ldexp(1.0, static_cast<int>(entry->width));
    for (auto other = entry + 1; other != entries_.end() && other->left <= right; ++other) {
      report(entry->name, other->name);
    }
  }
}

}  // namespace fermatml::points

#include "fermat/counting/sums/root_sum.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

namespace fermatml::counting {
namespace {

using Colour = std::uint64_t;

Colour mix(Colour a, Colour b) {
  // The golden ratio in 64 bits: an odd multiplier that spreads small numbers well.
  const Colour x = ((a << 23 | a >> 41) + b + 1) * 0x9e3779b97f4a7c15;
  return x ^ (x >> 29);
}

/// Negative, zero or positive as a is before, equal to or after b.
int compare(std::span<const int> a, std::span<const int> b) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] != b[i]) return a[i] - b[i];
  }
  return 0;
}

/// Colours for the rows that no symmetry changes. Each round lets a row see the colours of the rows
/// with which it shares a label; two rounds tell nearly all unlike rows apart. This is colour
/// refinement, as in B. D. McKay and A. Piperno, Practical graph isomorphism II, J. Symbolic
/// Comput. 60, 2014, without their search.
std::vector<Colour> row_colours(const RootSum& sum, std::span<const int> fixed,
                                std::size_t labels) {
  const std::size_t rows = sum.rows();
  std::vector<Colour> colours(rows);
  for (std::size_t row = 0; row < rows; ++row) colours[row] = mix(0, sum.count(row));
  std::vector<Colour> shared(labels);
  for (int round = 0; round < 2; ++round) {
    for (std::size_t axis = 0; axis < sum.axes(); ++axis) {
      std::fill(shared.begin(), shared.end(), 0);
      for (std::size_t row = 0; row < rows; ++row) shared[sum.root(row)[axis]] += colours[row];
      for (std::size_t row = 0; row < rows; ++row) {
        const int label = sum.root(row)[axis];
        colours[row] = mix(colours[row], label < fixed[axis] ? label : shared[label]);
      }
    }
  }
  return colours;
}

}  // namespace

void RootSum::append(std::span<const int> root, int count) {
  for (const int label : root) cells_.push_back(label);
  cells_.push_back(count);
}

void RootSum::append_block(int label, const RootSum& block) {
  for (std::size_t row = 0, rows = block.rows(); row < rows; ++row) {
    cells_.push_back(label);
    append(block.root(row), block.count(row));
  }
}

void RootSum::assign_sum(const RootSum& a, const RootSum& b, int sign) {
  axes_ = a.axes_;
  cells_.clear();
  cells_.reserve(a.cells_.size() + b.cells_.size());
  const std::size_t a_rows = a.rows();
  const std::size_t b_rows = b.rows();
  for (std::size_t i = 0, j = 0; i < a_rows || j < b_rows;) {
    const int order = i == a_rows ? 1 : j == b_rows ? -1 : compare(a.root(i), b.root(j));
    const int count = (order <= 0 ? a.count(i) : 0) + (order >= 0 ? sign * b.count(j) : 0);
    if (count != 0) append(order <= 0 ? a.root(i) : b.root(j), count);
    if (order <= 0) ++i;
    if (order >= 0) ++j;
  }
}

std::vector<int> RootSum::extent() const {
  std::vector<int> result(axes_);
  for (std::size_t row = 0, end = rows(); row < end; ++row) {
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      result[axis] = std::max(result[axis], root(row)[axis] + 1);
    }
  }
  return result;
}

RootSum RootSum::relabelled(std::span<const int> fixed) const {
  const std::size_t size = rows();
  if (size == 0) return *this;
  std::vector<int> next = extent();
  const std::size_t labels = *std::max_element(next.begin(), next.end());
  std::copy(fixed.begin(), fixed.end(), next.begin());
  std::vector<Colour> colours = row_colours(*this, fixed, labels);

  // Labels are renamed in the order in which the rows, taken by colour, first show them. A new name
  // recolours the rows that share it, so a tie between like rows is broken in a consistent way.
  RootSum renamed = *this;
  std::vector<bool> named(axes_ * labels);
  std::vector<std::size_t> order(size);
  std::iota(order.begin(), order.end(), 0);
  const auto by_colour = [&](std::size_t a, std::size_t b) { return colours[a] < colours[b]; };
  for (auto first = order.begin(); first != order.end(); ++first) {
    std::iter_swap(first, std::min_element(first, order.end(), by_colour));
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      const int label = root(*first)[axis];
      if (label < fixed[axis] || named[axis * labels + label]) continue;
      named[axis * labels + label] = true;
      for (auto row = first; row != order.end(); ++row) {
        if (root(*row)[axis] != label) continue;
        renamed.cells_[*row * (axes_ + 1) + axis] = next[axis];
        colours[*row] = mix(colours[*row], next[axis] * axes_ + axis);
      }
      ++next[axis];
    }
  }

  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return compare(renamed.root(a), renamed.root(b)) < 0;
  });
  RootSum result(axes_);
  result.cells_.reserve(cells_.size());
  for (const std::size_t row : order) result.append(renamed.root(row), count(row));
  return result;
}

std::size_t RootSum::Hash::operator()(const RootSum& sum) const {
  Colour hash = sum.axes_;
  for (const int cell : sum.cells_) hash = hash * 1000003 + cell;
  return mix(hash, 0);
}

}  // namespace fermatml::counting

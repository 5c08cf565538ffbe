#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace fermatml::counting {

/// A formal integer combination of r-th roots of unity, for squarefree r.
///
/// A root is a product of one p-th root for each prime p of r, so it is written as one label in
/// 0..p-1 for each *axis* p, the largest prime first. The only linear relations say that the p
/// roots on a line along an axis sum to zero (the theorem of Redei, de Bruijn and Schoenberg: see
/// T. Y. Lam and K. H. Leung, On vanishing sums of roots of unity, J. Algebra 224, 2000). Hence any
/// permutation of the labels of an axis is a symmetry of Z[zeta_r] that maps roots to roots.
class RootSum {
 public:
  explicit RootSum(std::size_t axes) : axes_(axes) {}

  std::size_t axes() const { return axes_; }
  /// The roots with a nonzero count are the rows, in lexicographic order.
  std::size_t rows() const { return cells_.size() / (axes_ + 1); }
  std::span<const int> root(std::size_t row) const { return {&cells_[row * (axes_ + 1)], axes_}; }
  int count(std::size_t row) const { return cells_[row * (axes_ + 1) + axes_]; }

  /// Adds a last row. The root must follow the others, and the count must not be zero.
  void append(std::span<const int> root, int count);
  /// Adds last rows: those of `block`, which lacks the first axis, with `label` on that axis.
  void append_block(int label, const RootSum& block);
  /// Becomes a + sign * b, for other objects a and b, and keeps its storage.
  void assign_sum(const RootSum& a, const RootSum& b, int sign = 1);

  /// For each axis, one more than the largest label in use.
  std::vector<int> extent() const;

  /// An image under a symmetry that moves no label below fixed[axis]. Sums in one orbit nearly
  /// always have the same image. Speed depends on that, and no result does.
  RootSum relabelled(std::span<const int> fixed) const;

  bool operator==(const RootSum&) const = default;
  std::size_t bytes() const { return sizeof(RootSum) + cells_.capacity() * sizeof(int); }

  struct Hash {
    std::size_t operator()(const RootSum& sum) const;
  };

 private:
  std::size_t axes_;
  /// Row after row: the labels, then the count.
  std::vector<int> cells_;
};

}  // namespace fermatml::counting

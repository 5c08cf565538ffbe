#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <vector>

#include "fermat/counting/arithmetic/series.hpp"

namespace fermatml::counting {

/// a + b omega, for a primitive third root of unity omega.
struct Vertex {
  int a = 0;
  int b = 0;

  friend Vertex operator+(Vertex u, Vertex v) { return {u.a + v.a, u.b + v.b}; }
  friend Vertex operator-(Vertex u, Vertex v) { return {u.a - v.a, u.b - v.b}; }
  friend Vertex operator*(int k, Vertex v) { return {k * v.a, k * v.b}; }
  friend bool operator==(Vertex u, Vertex v) { return u.a == v.a && u.b == v.b; }
  friend bool operator<(Vertex u, Vertex v) { return u.a != v.a ? u.a < v.a : u.b < v.b; }
};

/// Z[zeta_s] for s = 2, 3 or 6: a line, or the plane tiled by triangles. A step adds an s-th root.
class Tiling {
 public:
  /// A linear map that permutes the steps, by its images of 1 and omega.
  struct Symmetry {
    Vertex one;
    Vertex omega;
    Vertex operator()(Vertex v) const { return v.a * one + v.b * omega; }
  };
  struct Place {
    /// The fewest steps from zero.
    int length;
    /// Under the symmetries. Orbits are numbered by increasing length.
    std::uint32_t orbit;
  };

  explicit Tiling(long s);

  long order() const { return s_; }
  /// The series of a vertex, over its lowest power of x, is one in x^stride.
  long stride() const { return s_ == 6 ? 1 : s_; }
  const std::vector<Vertex>& steps() const { return steps_; }
  const std::vector<Symmetry>& symmetries() const { return symmetries_; }
  /// A few symmetries of which all are products.
  std::vector<Symmetry> generators() const;

  Place locate(Vertex v) const {
    if (s_ == 2) return {std::abs(v.a), static_cast<std::uint32_t>(std::abs(v.a))};
    // With 1 + omega + omega^2 = 0, v has these counts of two third roots, and none of the other.
    const int least = std::min({v.a, v.b, 0});
    const int most = std::max({v.a, v.b, 0}) - least;
    const int middle = v.a + v.b - 3 * least - most;
    const int length = s_ == 3 ? most + middle : most;
    return {length, first_orbit(length) + std::min(middle, length - middle)};
  }

  /// The vertices within so many steps of zero. The next call may end the span's life.
  std::span<const Vertex> ball(long radius);

  /// For each orbit, G / x^length up to x^precisions[orbit] at least, or nothing if that is
  /// negative. G generates the tuples of steps that lead to a vertex.
  class Generator {
   public:
    Generator(const Tiling& tiling, std::vector<long> precisions);
    std::vector<WordSeries> series(const PrimeField& field) const;

   private:
    long s_;
    std::vector<long> precisions_;
    long radius_ = 0;
    /// The most steps that matter, and for s = 6 the closed walks up to that.
    long last_ = 0;
    std::vector<Integer> origin_;
  };

 private:
  /// In the plane, length / 2 + 1 orbits have each length.
  static std::uint32_t first_orbit(long length) { return (length + 1) * (length + 1) / 4; }

  long s_;
  std::vector<Vertex> steps_;
  std::vector<Symmetry> symmetries_;
  /// By increasing length, and where each length ends.
  std::vector<Vertex> vertices_{{}};
  std::vector<std::size_t> ends_{1};
};

}  // namespace fermatml::counting

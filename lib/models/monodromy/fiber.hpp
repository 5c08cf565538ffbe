#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>

#include "models/monodromy/certificates.hpp"

namespace fermatml::monodromy {

/// Critical points for one data vector, whose coordinates p are proved to be distinct.
class Fiber {
 public:
  Fiber(const System& system, Weights weights);

  const Weights& weights() const { return weights_; }
  std::size_t size() const { return points_.size(); }
  const Point& operator[](std::size_t k) const { return points_[k]; }

  /// A point that this one is not proved to differ from.
  std::optional<std::size_t> find(const Point& point) const;
  /// The place of that, or else of the point itself, which is added.
  std::size_t insert(Point point);

  /// The points whose coordinates may have the same moduli as those of this one, itself among them.
  std::vector<std::size_t> with_same_moduli(std::size_t place) const;

  /// Puts the point in that place, if it is proved to differ from all others and not from that one.
  bool replace(std::size_t place, Point point);

  /// From now on, points whose signatures meet are also compared to so many bits. Such points
  /// mostly are the same, unless the model is nearly a cover of another.
  void compare_to(long bits) { compared_bits_ = bits; }

 private:
  std::vector<std::size_t> near_first_key(const Signature& signature) const;
  std::vector<std::size_t> find_all(const Point& point) const;
  void index(const Point& point, std::size_t place);
  bool may_be_equal(const Point& a, const Point& b) const;

  const System& system_;
  Weights weights_;
  std::deque<Point> points_;
  /// By the first key of the signature.
  std::multimap<double, std::uint32_t> index_;
  double widest_tolerance_ = 0;
  long compared_bits_ = 0;
};

}  // namespace fermatml::monodromy

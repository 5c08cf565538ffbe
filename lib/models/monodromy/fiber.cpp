#include "models/monodromy/fiber.hpp"

#include <algorithm>
#include <utility>

namespace fermatml::monodromy {
namespace {

/// Doubles cannot certify two points that agree to 10 digits, as their Hessians are nearly
/// singular.
bool is_same_in_doubles(const Point& a, const Point& b) {
  const auto agree = [](const Doubled& y, const Doubled& z) {
    const Complex first{y.re.high, y.im.high};
    return norm(first - Complex{z.re.high, z.im.high}) <= 1e-20 * norm(first);
  };
  return a.level == 0 && b.level == 0 &&
         std::equal(a.at.x.begin(), a.at.x.end(), b.at.x.begin(), agree);
}

}  // namespace

Fiber::Fiber(const System& system, Weights weights)
    : system_(system), weights_(std::move(weights)) {
  // Below this height, the 24 bits of a signature see how far the model is from a degenerate one.
  if (system.height() > 20) compare_to(64 + 4 * system.height());
}

bool Fiber::may_be_equal(const Point& a, const Point& b) const {
  if (!a.signature.may_meet(b.signature)) return false;
  if (compared_bits_ == 0 || is_same_in_doubles(a, b)) return true;
  const long spare = 2 * bits_of_level(std::max({a.level, b.level, kFirstPreciseLevel}));
  const auto first = enclose(system_, weights_, a.at, compared_bits_, spare);
  const auto second = enclose(system_, weights_, b.at, compared_bits_, spare);
  return !first || !second || may_meet(first->coordinates, second->coordinates);
}

std::vector<std::size_t> Fiber::near_first_key(const Signature& signature) const {
  const double key = signature.keys[0];
  const double window = 2 * (widest_tolerance_ + signature.tolerance);
  std::vector<std::size_t> places;
  for (auto entry = index_.lower_bound(key - window);
       entry != index_.end() && entry->first <= key + window; ++entry) {
    places.push_back(entry->second);
  }
  return places;
}

std::vector<std::size_t> Fiber::with_same_moduli(std::size_t place) const {
  return near_first_key(points_[place].signature);
}

std::vector<std::size_t> Fiber::find_all(const Point& point) const {
  std::vector<std::size_t> places = near_first_key(point.signature);
  std::erase_if(places, [&](std::size_t place) { return !may_be_equal(points_[place], point); });
  return places;
}

std::optional<std::size_t> Fiber::find(const Point& point) const {
  const std::vector<std::size_t> places = find_all(point);
  return places.empty() ? std::nullopt : std::optional(places.front());
}

void Fiber::index(const Point& point, std::size_t place) {
  widest_tolerance_ = std::max(widest_tolerance_, point.signature.tolerance);
  index_.emplace(point.signature.keys[0], place);
}

std::size_t Fiber::insert(Point point) {
  if (const auto known = find(point)) return *known;
  index(point, points_.size());
  points_.push_back(std::move(point));
  return points_.size() - 1;
}

bool Fiber::replace(std::size_t place, Point point) {
  if (find_all(point) != std::vector{place}) return false;
  auto entry = index_.lower_bound(points_[place].signature.keys[0]);
  while (entry->second != place) ++entry;
  index_.erase(entry);
  index(point, place);
  points_[place] = std::move(point);
  return true;
}

}  // namespace fermatml::monodromy

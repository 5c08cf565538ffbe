#include "models/monodromy/data_points.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "models/chance.hpp"
#include "models/monodromy/crossing.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml::monodromy {
namespace {

/// Another arc is tried for as long as paths are lost.
constexpr int kMostArcs = 3;

/// The multiple with coprime Gaussian integers whose first entry other than 0 is a positive
/// integer.
ComplexData primitive_data(ComplexData u) {
  const GaussianRational first = *std::find_if_not(u.begin(), u.end(), is_zero);
  Integer denominator = 1;
  for (GaussianRational& z : u) {
    z = z / first;
    denominator = lcm(denominator, lcm(z.re.get_den(), z.im.get_den()));
  }
  for (GaussianRational& z : u) z = z * GaussianRational{denominator};
  return u;
}

/// A sum of small multiples of the entries is 0, or within so many bits of their total.
long bits_of_data(const ComplexData& primitive) {
  Integer total = 0;
  for (const GaussianRational& z : primitive) total += abs(z.re.get_num()) + abs(z.im.get_num());
  return bit_length(total);
}

bool is_real(const ComplexData& u) {
  return std::all_of(u.begin(), u.end(), [](const GaussianRational& z) { return z.im == 0; });
}

Position real_part(Position position) {
  for (Doubled& z : position.x) z.im = {0, 0};
  for (Ball& z : position.precise) arb_zero(acb_imagref(z.get()));
  return position;
}

bool is_positive(const Balls& coordinates) {
  return std::all_of(coordinates.begin(), coordinates.end(),
                     [](const Ball& z) { return arf_sgn(arb_midref(acb_realref(z.get()))) > 0; });
}

/// The centre, without any part that is below 2^-bits of it or may be 0.
Ball tidied(const Ball& z, long bits) {
  Ball result = z.centre();
  for (const auto& [part, whole] : {std::pair{acb_realref(result.get()), acb_realref(z.get())},
                                    std::pair{acb_imagref(result.get()), acb_imagref(z.get())}}) {
    Bound size;
    arb_get_mag(size.get(), part);
    if (z.finite() &&
        (arb_contains_zero(whole) != 0 || size < z.lower() * Bound::power_of_two(-bits)))
      arb_zero(part);
  }
  return result;
}

/// Paths with one limit give one point, whose multiplicity is their number.
std::vector<ListedPoint> limits_of(const std::vector<Ending>& endings, bool real_data) {
  constexpr long kLimitBits = 24;
  std::vector<ListedPoint> limits;
  for (const Ending& ending : endings) {
    if (ending.kind != Ending::Kind::converges) continue;
    const auto same = std::find_if(limits.begin(), limits.end(), [&](const ListedPoint& limit) {
      return relative_distance(limit.coordinates, ending.coordinates) < 0x1p-22;
    });
    if (same != limits.end()) {
      ++same->multiplicity;
      continue;
    }
    ListedPoint& limit = limits.emplace_back();
    for (const Ball& z : ending.coordinates) limit.coordinates.push_back(tidied(z, kLimitBits));
    limit.certified = false;
    limit.real = real_data && may_be_real(limit.coordinates);
    limit.positive = limit.real && is_positive(limit.coordinates);
  }
  return limits;
}

}  // namespace

void DataPoints::check_data(const ComplexData& u) {
  // The way that is left on a path is a double, and must resolve them.
  if (const auto obstacle = Budget(Context()).obstacle(
          static_cast<double>(bits_of_data(primitive_data(u))),
          {600, "bits in its entries, as coprime integers", Cap::fixed})) {
    refuse("this data", *obstacle, "");
  }
}

DataPoints::DataPoints(const GeneralPoints& general, const ComplexData& u, const Deadline& deadline,
                       const Context& context)
    : system_(general.system()), u_(primitive_data(u)), fiber_(system_, system_.weights(u_)) {
  check_data(u);
  const long depth = std::min(20 + bits_of_data(u_) + 2 * system_.height(), 900L);
  top_level_ = top_level_for(depth + 32);
  // Data very near special data has critical points very near each other.
  if (bits_of_data(u_) > 30) fiber_.compare_to(64 + 2 * depth);
  Workshop workshop(system_, context, deadline);
  models::Chance chance(general.seed(), models::Chance::Purpose::arcs);
  const std::string problem =
      "model-points " + system_.name() + " seed=" + std::to_string(general.seed()) +
      " points=" + std::to_string(general.hub().size()) + " data=" + to_string(u);
  Context unrecorded = context;
  unrecorded.journals.clear();
  for (int arc = 0; arc < kMostArcs; ++arc) {
    Crossing crossing(workshop, general.hub(), fiber_, chance.phase(), depth);
    crossing.follow_all(problem, arc == 0 ? context : unrecorded);
    if (!context.shard) crossing.settle();
    limits_ = limits_of(crossing.endings(), is_real(u_));
    account_ = {.certified = std::ssize(fiber_), .limits = std::ssize(limits_)};
    for (const Ending& ending : crossing.endings()) {
      account_.paths_to_limits += ending.kind == Ending::Kind::converges ? 1 : 0;
      account_.on_arrangement += ending.kind == Ending::Kind::on_arrangement ? 1 : 0;
    }
    account_.lost = std::ssize(general.hub()) - account_.certified - account_.paths_to_limits -
                    account_.on_arrangement;
    if (account_.lost == 0 || context.shard) break;
  }
  decide_reality(workshop);
}

void DataPoints::decide_reality(Workshop& workshop) {
  realities_.assign(fiber_.size(), Reality::complex);
  const long bits = bits_of_level(top_level_) / 2;
  for (std::size_t first = 0; first < fiber_.size() && is_real(u_);
       first += workshop.batch_size()) {
    std::vector<std::size_t> places;
    std::vector<Position> positions;
    for (std::size_t k = first; k < std::min(first + workshop.batch_size(), fiber_.size()); ++k) {
      if (!fiber_[k].signature.may_be_real()) continue;
      places.push_back(k);
      positions.push_back(real_part(fiber_[k].at));
    }
    // A certificate about a real centre is of a real point.
    auto points = certify(system_, fiber_.weights(), std::move(positions),
                          {.top_level = top_level_, .keep_coordinates = true}, workshop.jobs());
    for (std::size_t j = 0; j < places.size(); ++j) {
      const std::size_t k = places[j];
      std::optional<Point>& point = points[j];
      Balls coordinates;
      if (point) coordinates = std::exchange(point->coordinates, {});
      if (!point || !fiber_.replace(k, std::move(*point))) {
        const auto enclosure = enclose(system_, fiber_.weights(), fiber_[k].at, bits, 4 * bits);
        if (!enclosure) throw Failure("a certified point could not be refined");
        if (!may_be_real(enclosure->coordinates)) continue;
        coordinates = enclosure->coordinates;
        ++account_.real_if_complete;
      }
      realities_[k] = is_positive(coordinates) ? Reality::positive : Reality::real;
      ++account_.real;
      account_.positive += realities_[k] == Reality::positive ? 1 : 0;
    }
    workshop.pause();
  }
}

std::vector<ListedPoint> DataPoints::list(std::size_t first, std::size_t count,
                                          std::optional<long> bits, bool real_only) const {
  std::vector<std::size_t> places;
  std::vector<Position> positions;
  for (std::size_t k = first; k < std::min(first + count, fiber_.size()); ++k) {
    if (real_only && realities_[k] == Reality::complex) continue;
    places.push_back(k);
    if (!bits) positions.push_back(fiber_[k].at);
  }
  auto points =
      certify(system_, fiber_.weights(), std::move(positions), {top_level_, 0x1p-30, true}, 1);
  std::vector<ListedPoint> listed;
  for (std::size_t j = 0; j < places.size(); ++j) {
    const std::size_t k = places[j];
    ListedPoint point = bits || !points[j] ? refined(k, bits.value_or(53))
                                           : in_doubles(std::move(points[j]).value_or(fiber_[k]));
    point.real = realities_[k] != Reality::complex;
    point.positive = realities_[k] == Reality::positive;
    for (Ball& z : point.coordinates) {
      if (point.real) arb_zero(acb_imagref(z.get()));
    }
    listed.push_back(std::move(point));
  }
  for (std::size_t k = std::max(first, fiber_.size()); k < std::min(first + count, size()); ++k) {
    const ListedPoint& limit = limits_[k - fiber_.size()];
    if (limit.real || !real_only) listed.push_back(limit);
  }
  return listed;
}

ListedPoint DataPoints::in_doubles(Point point) const {
  const long bits = 2 * bits_of_level(point.level);
  return {std::move(point.coordinates), evaluate(system_, system_.equations().parameters,
                                                 system_.parameters(), point.at.at(bits), bits)};
}

ListedPoint DataPoints::refined(std::size_t place, long bits) const {
  // A part that is 2^-bits of its number needs that number to twice the bits. A parameter has no
  // certificate of its own, and gets more until it is right, or may be 0 or infinite to many more.
  const long needed = 2 * bits + 16;
  for (long accuracy = needed + 32;; accuracy *= 2) {
    const auto enclosure = enclose(system_, fiber_.weights(), fiber_[place].at, accuracy,
                                   2 * bits_of_level(top_level_));
    if (!enclosure) throw Failure("a certified point could not be refined");
    ListedPoint point{enclosure->coordinates,
                      evaluate(system_, system_.equations().parameters, system_.parameters(),
                               enclosure->variables, accuracy + 64)};
    const bool right = relative_error(point.parameters) < Bound::power_of_two(-needed);
    if (!right && accuracy < 2 * needed + bits_of_level(top_level_)) continue;
    for (Balls* numbers : {&point.coordinates, &point.parameters}) {
      for (Ball& z : *numbers) z = tidied(z, bits);
    }
    return point;
  }
}

}  // namespace fermatml::monodromy

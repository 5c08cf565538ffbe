#include "points/tracking/paths.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "points/proof/multiple.hpp"
#include "points/tracking/tracker.hpp"

namespace fermatml::points {
namespace {

/// Level 0 lets up to one path in 10^5 jump to another, which costs less to repair than shorter
/// steps for all would.
Pace pace_of(int level) {
  return level == 0 ? Pace{0.03, 1} : Pace{0.005 / (level * level), 0.2 / level};
}

/// A float of any precision, as the tracker's one lane. A result has the higher precision of its
/// operands.
class Float {
 public:
  using Scalar = Float;
  static constexpr int kLanes = 1;

  Float() { arf_init(&value_); }
  Float(double x) : Float() { arf_set_d(&value_, x); }
  Float(arb_srcptr centre, long bits) : Float() {
    bits_ = bits;
    arf_set(&value_, arb_midref(centre));
  }
  Float(const Float& other) : Float() {
    bits_ = other.bits_;
    arf_set(&value_, &other.value_);
  }
  Float(Float&& other) noexcept : value_(other.value_), bits_(other.bits_) {
    arf_init(&other.value_);
  }
  Float& operator=(Float other) noexcept {
    arf_swap(&value_, &other.value_);
    bits_ = other.bits_;
    return *this;
  }
  [[gnu::noinline]] ~Float() { arf_clear(&value_); }

  const Float& get(int /*lane*/) const { return *this; }
  void set(int /*lane*/, const Float& x) { *this = x; }
  void write(arb_ptr to) const { arb_set_arf(to, &value_); }

  friend Float operator+(const Float& a, const Float& b) { return apply(arf_add, a, b); }
  friend Float operator-(const Float& a, const Float& b) { return apply(arf_sub, a, b); }
  friend Float operator*(const Float& a, const Float& b) { return apply(multiply, a, b); }
  friend Float operator/(const Float& a, const Float& b) { return apply(arf_div, a, b); }
  friend Float root(Float a) {
    arf_sqrt(&a.value_, &a.value_, 53, ARF_RND_DOWN);
    return a;
  }
  friend bool operator<(const Float& a, const Float& b) {
    return arf_is_nan(&a.value_) == 0 && arf_is_nan(&b.value_) == 0 &&
           arf_cmp(&a.value_, &b.value_) < 0;
  }
  friend Float if_less(const Float& a, const Float& b, const Float& yes, const Float& no) {
    return a < b ? yes : no;
  }

 private:
  using Operation = int (*)(arf_ptr, arf_srcptr, arf_srcptr, slong, arf_rnd_t);

  static int multiply(arf_ptr to, arf_srcptr a, arf_srcptr b, slong bits, arf_rnd_t rounding) {
    return arf_mul(to, a, b, bits, rounding);
  }
  [[gnu::noinline]] static Float apply(Operation operation, const Float& a, const Float& b) {
    Float result;
    result.bits_ = std::max(a.bits_, b.bits_);
    operation(&result.value_, &a.value_, &b.value_, result.bits_, ARF_RND_DOWN);
    return result;
  }

  arf_struct value_;
  long bits_ = 53;
};

struct Stop {
  Balls y;
  bool at_end;
  bool near_end;
};

constexpr double kNearEnd = 0x1p-12;

Stop track_in_doubles(const System& system, const Tuple& tuple) {
  std::vector<Complex> y;
  for (const long entry : tuple) y.push_back(system.tuples.value(entry));
  double left = 1;
  system.unit.track(system.equations(), pace_of(1), 1, y.data(), &left);
  return {to_balls(y.data(), system.size, 128), left == 0, left < kNearEnd};
}

Stop track_precisely(const System& system, const Tuple& tuple, int level) {
  const long bits = precision_of(level);
  std::vector<Float> u;
  std::vector<ComplexOf<Float>> y;
  for (int i = 0; i < system.size; ++i) {
    u.emplace_back(acb_realref(Ball(system.u[i], bits).get()), bits);
    const Ball z = tuple[i] == 0 ? 0 : Ball::root_of_unity(tuple[i] - 1, system.order(), bits);
    y.push_back({{acb_realref(z.get()), bits}, {acb_imagref(z.get()), bits}});
  }
  Ball epsilon = 1;
  acb_mul_2exp_si(epsilon.get(), epsilon.get(), -bits);
  Float left;
  Tracker<Float>({system.size, system.degree, u.data()}, pace_of(level),
                 {acb_realref(epsilon.get()), bits}, bits)
      .track(1, y.data(), &left);
  Stop stop{Balls(system.size, Ball(0, bits)), !(Float(0.0) < left), left < kNearEnd};
  for (int i = 0; i < system.size; ++i) {
    y[i].re.write(acb_realref(stop.y[i].get()));
    y[i].im.write(acb_imagref(stop.y[i].get()));
  }
  return stop;
}

/// Twice the bits that the tracker had are enough to certify any end that it could reach.
std::optional<Box> certify_end(const System& system, const Balls& y, int level) {
  const long bits = precision_of(level);
  return converge(system, y, std::max(128L, 2 * bits), bits + 3);
}

}  // namespace

Start classify(const System& system, const Tuple& tuple) {
  if (system.tuples.sums_to_zero(tuple)) return Start::sums_to_zero;
  return system.stays_on_arrangement(tuple) ? Start::on_arrangement : Start::path;
}

Batch::Batch(const System& system, std::uint64_t first, std::size_t count, int level)
    : system_(system), starts_(count), slots_(count), y_(count * system.size) {
  std::size_t paths = 0;
  Tuple tuple = system.tuples.at(first);
  for (std::size_t k = 0; k < count; ++k, system.tuples.advance(tuple)) {
    starts_[k] = classify(system, tuple);
    if (starts_[k] != Start::path) continue;
    for (int i = 0; i < system.size; ++i) {
      y_[paths * system.size + i] = system.tuples.value(tuple[i]);
    }
    slots_[k] = paths++;
  }
  x_.resize(y_.size());
  left_.resize(paths);
  errors_.resize(paths);
  const Equations equations = system.equations();
  system.unit.track(equations, pace_of(level), paths, y_.data(), left_.data());
  system.unit.certify(equations, paths, y_.data(), x_.data(), errors_.data());
}

std::optional<Box> Batch::box(std::size_t k) const {
  if (left_[slots_[k]] != 0) return std::nullopt;
  return certify_end(system_, to_balls(&y_[slots_[k] * system_.size], system_.size, 128), 0);
}

long precision_of(int level) { return level < 2 ? 53 : 32L << level; }

int highest_level(const System& system) {
  int level = 2;
  while (precision_of(level) < 2 * zero_bits(system)) ++level;
  return level;
}

Ending follow(const System& system, std::uint64_t index, int level) {
  const Tuple tuple = system.tuples.at(index);
  Stop stop = level < 2 ? track_in_doubles(system, tuple) : track_precisely(system, tuple, level);
  Ending ending;
  if (stop.at_end) ending.box = certify_end(system, stop.y, level);
  if (!ending.box && stop.near_end) ending.stalled = std::move(stop.y);
  return ending;
}

}  // namespace fermatml::points

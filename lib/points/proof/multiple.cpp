#include "points/proof/multiple.hpp"

#include <algorithm>
#include <utility>

// Given t, each y_i is a root of the trinomial y - y^d - u_i t, so the solutions are the zeros of
// g(t) = y_0(t) + ... + y_n(t) - t on the branches of these roots. The Jacobian is singular in two
// ways only: all the roots are simple and g has a multiple zero, or two coordinates or more sit on
// double roots. In the second case their u_i are equal up to sign, since they are rational.
namespace fermatml::points {
namespace {

/// Coefficients from the constant term up.
using Series = Balls;

template <class Operation>
Series transform(const Series& series, const Operation& operation) {
  const long length = static_cast<long>(series.size());
  const long bits = series.back().bits();
  acb_poly_t from;
  acb_poly_t to;
  acb_poly_init(from);
  acb_poly_init(to);
  for (long k = 0; k < length; ++k) acb_poly_set_coeff_acb(from, k, series[k].get());
  operation(to, from, length, bits);
  Series result(length, Ball(0, bits));
  for (long k = 0; k < length; ++k) acb_poly_get_coeff_acb(result[k].get(), to, k);
  acb_poly_clear(from);
  acb_poly_clear(to);
  return result;
}

class Analysis {
 public:
  Analysis(const System& system, const Balls& y, long accuracy)
      : system_(system),
        accuracy_(accuracy),
        bits_(2 * accuracy),
        zero_(Bound::power_of_two(-accuracy)),
        on_double_root_(system.size) {
    for (int i = 0; i < system.size; ++i) {
      u_.emplace_back(system.u[i], bits_);
      y_.push_back(y[i].centre(bits_));
    }
    t_ = sum(y_).centre(bits_);
  }

  std::optional<MultiplePoint> on_double_roots() {
    int lead = 0;
    for (int i = 0; i < system_.size; ++i) {
      if (slope(y_[i]).upper() < slope(y_[lead]).upper()) lead = i;
    }
    // The double roots have d y^m = 1, and then y - y^d = (m / d) y.
    const long m = system_.order();
    Ball root(Rational(1, system_.degree), bits_);
    acb_root_ui(root.get(), root.get(), m, bits_);
    root = root * Ball::root_of_unity(y_[lead].nearest_root_of_unity(m), m, bits_);
    long count = 0;
    long signs = 0;
    for (int i = 0; i < system_.size; ++i) {
      const bool opposite = m % 2 == 0 && system_.u[i] == -system_.u[lead];
      if ((system_.u[i] != system_.u[lead] && !opposite) || !(slope(y_[i]).upper() < 0.5)) continue;
      on_double_root_[i] = true;
      y_[i] = opposite ? 0 - root : root;
      signs += opposite ? -1 : 1;
      ++count;
    }
    if (count < 2) return std::nullopt;
    t_ = m * root / (system_.degree * u_[lead]);
    if (!solve_trinomials() || !vanishes(sum(y_) - t_)) return std::nullopt;

    // With s^2 = u_lead (t_ - t), each double root splits as +-z(s) or +-z(-s). A choice of
    // branches and its opposite are one curve with the parameter s. On it g has order 1, unless
    // the odd parts cancel; then g is a series in t, and its order in s is twice that in t.
    const Integer balanced = count % 2 == 0 ? binomial(count, count / 2) : 0;
    Integer multiplicity = (power(2, count) - balanced) / 2;
    if (balanced != 0) {
      const long length = highest_order() + 1;
      const Series z = split(root, 2 * length);
      Series g = expand(length);
      for (long k = 1; k < length; ++k) g[k] = g[k] + signs * z[2 * k] * (0 - u_[lead]).power(k);
      long order = 1;
      while (order < length && vanishes(g[order])) ++order;
      if (order == length) return std::nullopt;
      multiplicity += balanced * order;
    }
    return result(multiplicity.get_si());
  }

  /// A zero of g of order k is a simple zero of its derivative of order k - 1. Newton's method
  /// on a lower derivative is slow, which is the sign to move to the next.
  std::optional<MultiplePoint> on_simple_roots() {
    std::optional<Bound> last_step;
    for (long order = 2; order <= highest_order() && solve_trinomials();) {
      const Series g = expand(order + 1);
      const Ball step = (g[order - 1] / (order * g[order])).centre(bits_);
      if (acb_is_finite(step.get()) == 0 || !(step.upper() * 4.0 < t_.upper())) break;
      if (converged(step, t_)) {
        const auto is_zero = [&](const Ball& c) { return vanishes(c); };
        if (std::find_if_not(g.begin(), g.end(), is_zero) != g.begin() + order) break;
        return result(order);
      }
      if (last_step && !(step.upper() * 4.0 < *last_step)) {
        ++order;
        last_step.reset();
        continue;
      }
      last_step = step.upper();
      t_ = (t_ - step).centre(bits_);
    }
    return std::nullopt;
  }

 private:
  /// The data has n degrees of freedom, so a higher order would take a coincidence on top of a
  /// choice of all of them. Such a point is reported as missing.
  long highest_order() const { return system_.size + 2; }

  bool vanishes(const Ball& z) const { return z.upper() < zero_; }
  bool converged(const Ball& step, const Ball& value) const {
    return step.upper() < value.upper() * Bound::power_of_two(-accuracy_ * 3 / 2);
  }
  Ball slope(const Ball& y) const { return 1 - system_.degree * y.power(system_.order()); }

  /// Moves the coordinates on simple roots to the current t.
  bool solve_trinomials() {
    for (int i = 0; i < system_.size; ++i) {
      for (int iteration = 0; !on_double_root_[i]; ++iteration) {
        const Ball q = y_[i].power(system_.order());
        const Ball step = (y_[i] - q * y_[i] - u_[i] * t_) / (1 - system_.degree * q);
        if (iteration == 40 || acb_is_finite(step.get()) == 0) return false;
        y_[i] = (y_[i] - step).centre(bits_);
        if (converged(step, y_[i])) break;
      }
    }
    return true;
  }

  /// The series of w(y + z) - w(y) in z, for w(y) = y - y^d.
  Series taylor(const Ball& y, long length) const {
    Series series(length, Ball(0, bits_));
    for (long k = 1; k < length && k <= system_.degree; ++k) {
      const Ball choices(Rational(binomial(system_.degree, k)), bits_);
      series[k] = (k == 1 ? 1 : 0) - choices * y.power(system_.degree - k);
    }
    return series;
  }

  /// The series z(s) with w(root + z) = w(root) - s^2.
  Series split(const Ball& root, long length) const {
    const Series w = taylor(root, length + 2);
    Series s;
    for (long k = 0; k < length; ++k) s.push_back(w[k + 2] / w[2]);
    s = transform(s, acb_poly_sqrt_series);
    Ball scale = (0 - w[2]).centre(bits_);
    acb_sqrt(scale.get(), scale.get(), bits_);
    for (Ball& coefficient : s) coefficient = coefficient * scale;
    s.insert(s.begin(), Ball(0, bits_));
    return transform(s, acb_poly_revert_series);
  }

  /// The series of g around the current t, with the coordinates on double roots held fixed.
  Series expand(long length) const {
    Series g(length, Ball(0, bits_));
    g[0] = sum(y_) - t_;
    g[1] = -1;
    for (int i = 0; i < system_.size; ++i) {
      if (on_double_root_[i]) continue;
      const Series z = transform(taylor(y_[i], length), acb_poly_revert_series);
      for (long k = 1; k < length; ++k) g[k] = g[k] + z[k] * u_[i].power(k);
    }
    return g;
  }

  MultiplePoint result(long multiplicity) const {
    MultiplePoint point{y_, scaled_to_sum_one(y_), multiplicity};
    for (Ball& x : point.x) x = x.widened(x.upper() * zero_ * 0.125);
    return point;
  }

  const System& system_;
  long accuracy_;
  long bits_;
  Bound zero_;
  std::vector<bool> on_double_root_;
  Balls u_;
  Balls y_;
  Ball t_;
};

}  // namespace

std::optional<MultiplePoint> find_multiple(const System& system, Balls y, long first_accuracy,
                                           long accuracy) {
  accuracy = std::max(accuracy, zero_bits(system));
  for (long bits = std::min(first_accuracy, accuracy);; bits = std::min(4 * bits, accuracy)) {
    auto point = Analysis(system, y, bits).on_double_roots();
    if (!point) point = Analysis(system, y, bits).on_simple_roots();
    if (!point || bits == accuracy) return point;
    y = std::move(point->y);
  }
}

}  // namespace fermatml::points

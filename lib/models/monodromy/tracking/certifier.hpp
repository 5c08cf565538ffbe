#pragma once

#include <utility>

#include "models/monodromy/tracking/equations.hpp"

namespace fermatml::monodromy {

/// Krawczyk's test, one point in each lane.
///
/// Let F be the gradient, c a centre, X the polydisc of radii r around it, and Y any matrix. If
///
///     |Y F(c)|_i + sum over j of |1 - Y Hessian(X)|_ij r_j  <  r_i    for each i,
///
/// then x - Y F(x) is a contraction of X, in the norm max |x_i| / r_i. So X holds exactly one zero
/// of F, at which the Hessian is invertible. The same inequality with no first term shows that the
/// guard is invertible on X. The atoms are not zero on X, since their inverses are enclosed.
template <class Discs>
class Certifier {
 public:
  using Disc = typename Discs::Number;
  using Centres = typename Discs::Centres;
  using Centre = typename Centres::Number;
  using Scalar = typename Discs::Scalar;
  using Size = typename Discs::Size;
  using Rough = typename Discs::Rough;

  Certifier(const Equations& equations, const Discs& discs, const Scalar* constants,
            const Scalar* weights)
      : equations_(equations),
        discs_(discs),
        machine_(equations, discs, constants),
        plain_(equations, centres_, constants) {
    for (int a = 0; a < equations.terms; ++a) {
      discs.fill(machine_.weight(a), weights[a]);
      centres_.fill(plain_.weight(a), weights[a]);
    }
  }

  /// To be set before `run`, which moves it by a Newton step.
  Centre& centre(int j) { return plain_.x(j); }
  /// After `run`, these hold the zero and its coordinates p_i.
  const Disc& variable(int j) { return machine_.x(j); }
  const Disc& coordinate(int i) const {
    return machine_.output(equations_.triangle() + guard_ * guard_ + i);
  }

  /// Returns 0 in the lanes that have a proof, and a positive number in the others.
  Rough run() {
    plain_.run(equations_.newton);
    for (int i = 0; i < n_; ++i) {
      for (int j = 0; j < n_; ++j) inverse_[i * n_ + j] = plain_.output(n_ + in_triangle(i, j));
    }
    invert(n_);
    bound_newton_step();
    Rough failures = try_polydisc();
    // A coordinate whose step is exactly 0 needs a radius from its neighbours. That happens for
    // special data, and is left to the arithmetic that comes last.
    if constexpr (Discs::kLanes == 1) {
      for (int again = 0; again < 2 && failures > 0; ++again) {
        for (int i = 0; i < n_; ++i) radii_[i] = radii_[i] + Size(2.0) * reach_[i];
        failures = try_polydisc();
      }
    }
    for (int j = 0; j < n_; ++j) centres_.subtract(centre(j), centre(j), discs_.centre(step_[j]));
    return failures + try_guard();
  }

 private:
  /// Y F(c), and radii that leave three quarters of the room to the second term.
  void bound_newton_step() {
    for (int j = 0; j < n_; ++j) discs_.set_disc(machine_.x(j), centre(j), Size(0.0));
    machine_.run(equations_.gradient);
    for (int i = 0; i < n_; ++i) {
      load_row(i, n_);
      set_integer(step_[i], 0);
      for (int k = 0; k < n_; ++k)
        discs_.multiply_add(step_[i], row_[k], machine_.output(k), step_[i]);
      reach_[i] = discs_.upper(step_[i]);
      radii_[i] = Size(4.0) * reach_[i] + tiny_;
    }
  }

  Rough try_polydisc() {
    for (int j = 0; j < n_; ++j) {
      discs_.set_disc(machine_.x(j), centre(j), radii_[j]);
      reach_[j] = discs_.upper(step_[j]);
    }
    machine_.run(equations_.proof);
    return try_contraction(n_, [](int k, int j) { return in_triangle(k, j); });
  }

  Rough try_guard() {
    const int first = equations_.triangle();
    const int size = guard_;
    for (int k = 0; k < size * size; ++k) inverse_[k] = discs_.centre(machine_.output(first + k));
    invert(size);
    // The sizes of Y's rows follow the scales of the variables, and so make good radii.
    for (int i = 0; i < size; ++i) {
      load_row(i, size);
      reach_[i] = Size(0.0);
      radii_[i] = Size(0.0);
      for (int k = 0; k < size; ++k) radii_[i] = radii_[i] + discs_.upper(row_[k]);
    }
    return try_contraction(size, [=](int k, int j) { return first + k * size + j; });
  }

  /// Adds |1 - Y M| r to `reach_`, and compares that with r. `place` finds M among the outputs.
  template <class Place>
  Rough try_contraction(int size, const Place& place) {
    Rough failures = 0.0;
    for (int i = 0; i < size; ++i) {
      load_row(i, size);
      for (int j = 0; j < size; ++j) {
        set_integer(entry_, i == j ? 1 : 0);
        for (int k = 0; k < size; ++k) {
          discs_.multiply_subtract(entry_, row_[k], machine_.output(place(k, j)), entry_);
        }
        reach_[i] = reach_[i] + discs_.upper(entry_) * radii_[j];
      }
      failures = failures + discs_.unless_less(discs_.rounded_up(reach_[i]), radii_[i]);
    }
    return failures;
  }

  /// Replaces the matrix in `inverse_` by an approximate inverse, by Gauss-Jordan elimination. Only
  /// the arithmetic with one lane exchanges rows.
  [[gnu::noinline]] void invert(int size) {
    const auto at = [&](int i, int j) -> Centre& { return inverse_[i * size + j]; };
    for (int k = 0; k < size; ++k) {
      if constexpr (Discs::kLanes == 1) {
        exchanges_[k].index = k;
        for (int i = k + 1; i < size; ++i) {
          if (at(exchanges_[k].index, k).upper() < at(i, k).upper()) exchanges_[k].index = i;
        }
        for (int j = 0; j < size; ++j) std::swap(at(k, j), at(exchanges_[k].index, j));
      }
      centres_.invert(pivot_, at(k, k));
      centres_.assign(at(k, k), {1.0, 0.0});
      for (int j = 0; j < size; ++j) centres_.multiply(at(k, j), pivot_, at(k, j));
      for (int i = 0; i < size; ++i) {
        if (i == k) continue;
        pivot_ = at(i, k);
        centres_.assign(at(i, k), {0.0, 0.0});
        for (int j = 0; j < size; ++j)
          centres_.multiply_subtract(at(i, j), pivot_, at(k, j), at(i, j));
      }
    }
    if constexpr (Discs::kLanes == 1) {
      for (int k = size - 1; k >= 0; --k) {
        for (int i = 0; i < size; ++i) std::swap(at(i, k), at(i, exchanges_[k].index));
      }
    }
  }

  /// Row i of Y, as discs of radius 0.
  void load_row(int i, int size) {
    for (int k = 0; k < size; ++k) discs_.set_disc(row_[k], inverse_[i * size + k], Size(0.0));
  }

  void set_integer(Disc& disc, double value) {
    centres_.assign(pivot_, {value, 0.0});
    discs_.set_disc(disc, pivot_, Size(0.0));
  }

  const Equations& equations_;
  const Discs& discs_;
  const Centres centres_ = discs_.centres();
  /// Keeps a radius positive where the centre is the zero itself.
  const Size tiny_ = discs_.tiny();
  const int n_ = equations_.variables;
  const int guard_ = equations_.guard_size;
  const int largest_ = n_ > guard_ ? n_ : guard_;
  Machine<Discs> machine_;
  Machine<Centres> plain_;

  /// Y.
  Array<Centre> inverse_{largest_ * largest_};
  Array<Disc> row_{largest_};
  Array<Disc> step_{n_};
  Array<Size> radii_{largest_};
  /// The left side of the inequality.
  Array<Size> reach_{largest_};
  /// A type of its own, as an array of int would be shared between the vector units.
  struct Row {
    int index;
  };
  Array<Row> exchanges_{largest_};
  Centre pivot_{};
  Disc entry_{};
};

}  // namespace fermatml::monodromy

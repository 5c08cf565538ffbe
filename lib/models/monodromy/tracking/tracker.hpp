#pragma once

#include <cstddef>

#include "models/monodromy/tracking/equations.hpp"
#include "models/monodromy/tracking/pacer.hpp"
#include "models/monodromy/tracking/symmetric_solver.hpp"

namespace fermatml::monodromy {

/// A solution that moves with the weights, along the segment from `from` to `phase` times `to`. The
/// phase changes the way, and not the solutions at its end.
template <class Scalar>
struct Path {
  const Scalar* from;
  const Scalar* to;
  Complex phase;
  /// The point at the course's place. It is left as it is unless a step succeeds for good.
  Scalar* x;
  Course* course;
};

/// Follows paths by prediction and correction, one in each lane. A lane takes the next path when
/// its own ends. No operation mixes lanes, so a path's result does not depend on its neighbours.
///
/// Corrections are measured by the relative change of the atoms. That does not depend on the scale
/// of the variables, and it shortens the steps near the arrangement. It is blind where the map
/// nearly drops rank, so the corrections must shrink in the variables too.
template <class Arithmetic>
class Tracker {
 public:
  using Number = typename Arithmetic::Number;
  using Scalar = typename Arithmetic::Scalar;
  using Rough = typename Arithmetic::Rough;
  static constexpr int kLanes = Arithmetic::kLanes;

  Tracker(const Equations& equations, const Arithmetic& arithmetic, const Scalar* constants)
      : equations_(equations), math_(arithmetic), machine_(equations, arithmetic, constants) {}

  void run(const Pace& pace, std::size_t count, const Path<Scalar>* paths) {
    for (std::size_t next = 0;;) {
      bool busy = false;
      bool loaded = false;
      for (int lane = 0; lane < kLanes; ++lane) {
        if (paths_[lane] != nullptr && pacers_[lane].finished()) unload(lane);
        if (paths_[lane] == nullptr && next < count) {
          load(lane, paths[next++], pace);
          loaded = true;
        }
        busy = busy || paths_[lane] != nullptr;
      }
      if (!busy) return;
      if (loaded) set_drift();
      step();
    }
  }

 private:
  [[gnu::noinline]] void load(int lane, const Path<Scalar>& path, const Pace& pace) {
    paths_[lane] = &path;
    moves_[lane] = 0;
    pacers_[lane].start(*path.course, pace);
    math_.set(phase_.re, lane, path.phase.re);
    math_.set(phase_.im, lane, path.phase.im);
    for (int a = 0; a < equations_.terms; ++a) {
      math_.put(from_[a], lane, path.from[a]);
      math_.put(to_[a], lane, path.to[a]);
    }
    for (int j = 0; j < n_; ++j) {
      math_.put(x_[j], lane, path.x[j]);
      math_.put(tangent_[j], lane, Scalar{});
      math_.put(last_tangent_[j], lane, Scalar{});
      math_.put(chord_[j], lane, Scalar{});
    }
  }

  void unload(int lane) {
    // A stall takes back the last step, which may be its cause.
    const bool stalled = paths_[lane]->course->outcome == Course::Outcome::stalled;
    for (int j = 0; j < n_ && moves_[lane] > (stalled ? 1 : 0); ++j) {
      paths_[lane]->x[j] = math_.take(stalled ? last_x_[j] : x_[j], lane);
    }
    paths_[lane] = nullptr;
  }

  /// The drift is from - phase * to, the negative of the weights' derivative. So the tangent is the
  /// solution of Hessian * tangent = gradient(drift).
  [[gnu::noinline]] void set_drift() {
    math_.assign(factor_[0], phase_);
    for (int a = 0; a < equations_.terms; ++a) {
      math_.multiply(turned_to_[a], factor_[0], to_[a]);
      math_.subtract(machine_.drift(a), from_[a], turned_to_[a]);
    }
  }

  void step() {
    Rough behind = 0.0;
    Rough ahead = 1.0;
    for (int lane = 0; lane < kLanes; ++lane) {
      if (paths_[lane] == nullptr) continue;
      plans_[lane] = pacers_[lane].plan();
      math_.set(behind, lane, plans_[lane].behind);
      math_.set(ahead, lane, plans_[lane].ahead);
    }
    set_weights(behind, ahead);
    predict();

    // The change of the atoms in one Newton step shows at the evaluation for the next.
    const int atom_values = n_ + equations_.triangle();
    Rough changes[kNewtonSteps];
    Rough moves[kNewtonSteps];
    for (int k = 0; k < kNewtonSteps; ++k) {
      const bool last = k + 1 == kNewtonSteps;
      machine_.run(last ? equations_.tangent : equations_.newton);
      if (k > 0) changes[k - 1] = squared_change(atom_values);
      solver_.factor(machine_, n_);
      if (last) solver_.solve(machine_, atom_values + 2 * equations_.atoms, new_tangent_);
      moves[k] = correct();
    }
    machine_.run(equations_.atom_values);
    changes[kNewtonSteps - 1] = squared_change(0);

    Rough accepted = 0.0;
    for (int lane = 0; lane < kLanes; ++lane) {
      if (paths_[lane] == nullptr) continue;
      Pacer::Corrections in_atoms;
      Pacer::Corrections in_variables;
      for (int k = 0; k < kNewtonSteps; ++k) {
        in_atoms.squares[k] = math_.get(changes[k], lane);
        in_variables.squares[k] = math_.get(moves[k], lane);
      }
      const bool good = pacers_[lane].judge(in_atoms, in_variables);
      math_.set(accepted, lane, good ? 1 : 0);
      moves_[lane] += good ? 1 : 0;
    }
    advance(accepted);
  }

  void set_weights(const Rough& behind, const Rough& ahead) {
    math_.assign(factor_[0], {ahead, 0.0});
    math_.assign(factor_[1], {behind, 0.0});
    for (int a = 0; a < equations_.terms; ++a) {
      math_.scale(work_, factor_[0], from_[a]);
      math_.scale_add(machine_.weight(a), factor_[1], turned_to_[a], work_);
    }
  }

  /// Take the last step as the unit of time, and let T and T' be the tangents here and one step
  /// back, and D the chord. Hermite's cubic through both points is
  ///
  ///     x + s T + s^2 (C2 + k C3),    C2 = T - D,    C3 = T - 2 D + T',    k = s + 1.
  ///
  /// A path is mostly bent by the nearest singularity, whose series is nearly geometric with the
  /// ratio q = <C2, C3> / <C2, C2>. Summing that series replaces k by k / (1 - q k). All
  /// coordinates share q, so that a linear atom that is nearly zero stays so.
  [[gnu::noinline]] void predict() {
    Rough last_step = 0.0;
    for (int lane = 0; lane < kLanes; ++lane) math_.set(last_step, lane, plans_[lane].last_step);
    ComplexOf<Rough> inner{0.0, 0.0};
    Rough square = 0.0;
    for (int j = 0; j < n_; ++j) {
      const ComplexOf<Rough> chord = math_.roughly(chord_[j]);
      const ComplexOf<Rough> c2 = last_step * math_.roughly(tangent_[j]) - chord;
      const ComplexOf<Rough> c3 = c2 - chord + last_step * math_.roughly(last_tangent_[j]);
      inner = inner + ComplexOf<Rough>{c2.re, Rough(0.0) - c2.im} * c3;
      square = square + norm(c2);
    }
    ComplexOf<Rough> of_tangent{0.0, 0.0};
    ComplexOf<Rough> of_chord = of_tangent;
    ComplexOf<Rough> of_last_tangent = of_tangent;
    const auto set = [&](ComplexOf<Rough>& factor, int lane, const Complex& z) {
      math_.set(factor.re, lane, z.re);
      math_.set(factor.im, lane, z.im);
    };
    for (int lane = 0; lane < kLanes; ++lane) {
      const Pacer::Plan& plan = plans_[lane];
      set(of_tangent, lane, {plan.step, 0});
      if (!(plan.last_step > 0)) continue;
      const double s = plan.step / plan.last_step;
      const Complex q = (1 / math_.get(square, lane)) *
                        Complex{math_.get(inner.re, lane), math_.get(inner.im, lane)};
      const Complex denominator = one_minus((s + 1) * q);
      // Near a pole of its own the series is no guide, and nor is it after an overflow.
      const Complex k = norm(denominator) > 0.04 && norm(denominator) < 1e4
                            ? (s + 1) * inverse(denominator)
                            : Complex{s + 1, 0};
      const Complex bend = (s * s) * k;
      set(of_tangent, lane, Complex{plan.step * (1 + s), 0} + plan.last_step * bend);
      set(of_chord, lane, Complex{-s * s, 0} - 2.0 * bend);
      set(of_last_tangent, lane, plan.last_step * bend);
    }
    math_.assign(factor_[0], of_tangent);
    math_.assign(factor_[1], of_chord);
    math_.assign(factor_[2], of_last_tangent);
    for (int j = 0; j < n_; ++j) {
      math_.multiply_add(work_, factor_[0], tangent_[j], x_[j]);
      math_.multiply_add(work_, factor_[1], chord_[j], work_);
      math_.multiply_add(machine_.x(j), factor_[2], last_tangent_[j], work_);
    }
  }

  /// A Newton step from the machine's outputs, which also notes the atoms that it starts from.
  /// Returns the square of its length over that of x.
  [[gnu::noinline]] Rough correct() {
    const int inverses = n_ + equations_.triangle() + equations_.atoms;
    for (int a = 0; a < equations_.atoms; ++a) inverse_atoms_[a] = machine_.output(inverses + a);
    solver_.solve(machine_, 0, correction_);
    Rough length = 0.0;
    Rough size = 0.0;
    for (int j = 0; j < n_; ++j) {
      math_.subtract(machine_.x(j), machine_.x(j), correction_[j]);
      length = length + norm(math_.roughly(correction_[j]));
      size = size + norm(math_.roughly(x_[j]));
    }
    return length / size;
  }

  /// The sum of |g_new / g_old - 1|^2, for new atoms that start at the machine's output `first`.
  [[gnu::noinline]] Rough squared_change(int first) {
    Rough total = 0.0;
    for (int a = 0; a < equations_.atoms; ++a) {
      math_.multiply(work_, machine_.output(first + a), inverse_atoms_[a]);
      total = total + norm(one_minus(math_.roughly(work_)));
    }
    return total;
  }

  void advance(const Rough& accepted) {
    for (int j = 0; j < n_; ++j) {
      math_.subtract(work_, machine_.x(j), x_[j]);
      math_.assign_where(accepted, chord_[j], work_);
      math_.assign_where(accepted, last_x_[j], x_[j]);
      math_.assign_where(accepted, x_[j], machine_.x(j));
      math_.assign_where(accepted, last_tangent_[j], tangent_[j]);
      math_.assign_where(accepted, tangent_[j], new_tangent_[j]);
    }
  }

  const Equations& equations_;
  const Arithmetic& math_;
  const int n_ = equations_.variables;
  Machine<Arithmetic> machine_;
  SymmetricSolver<Arithmetic> solver_{n_, math_};

  const Path<Scalar>* paths_[kLanes] = {};
  Pacer pacers_[kLanes];
  Pacer::Plan plans_[kLanes] = {};
  long moves_[kLanes] = {};
  ComplexOf<Rough> phase_{1.0, 0.0};

  Array<Number> from_{equations_.terms};
  Array<Number> to_{equations_.terms};
  Array<Number> turned_to_{equations_.terms};
  /// The last point that was accepted, its tangent, the chord that led there, and the same before.
  Array<Number> x_{n_};
  Array<Number> tangent_{n_};
  Array<Number> chord_{n_};
  Array<Number> last_x_{n_};
  Array<Number> last_tangent_{n_};

  Array<Number> new_tangent_{n_};
  Array<Number> correction_{n_};
  Array<Number> inverse_atoms_{equations_.atoms};
  Array<Number> factor_{3};
  Number work_{};
};

}  // namespace fermatml::monodromy

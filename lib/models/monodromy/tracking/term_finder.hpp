#pragma once

#include "models/monodromy/tracking/symmetric_solver.hpp"
#include "numbers/packs/long_floats.hpp"

namespace fermatml::monodromy {

/// Some terms of the sum S of rationality.hpp.
struct TermRequest {
  const LongFloatView* constants;
  const LongFloatView* weights;
  /// The weights of the vector v.
  const LongFloatView* direction;
  /// The terms are to be right to `bits`, at points whose conditioning may cost `guard` bits.
  long bits;
  long guard;
  std::size_t count;
  /// The variables of one point after another, right to 80 bits or to `guard`.
  const LongFloatView* points;
  /// Is called for each point at which Newton's method converges.
  void (*take)(void* receiver, std::size_t point, const LongFloatView& term);
  void* receiver;

  [[gnu::always_inline]] long working_bits() const { return bits + guard; }
};

/// With H the Hessian and g the gradient for the weights v, a term is -g . H^-1 g. That is the
/// value of 2 g . y + y . H y where it is stationary in y. So y needs only half of the bits, and
/// the Hessian, which costs the most, is never formed to all of them.
template <class Pack>
class TermFinder {
 public:
  TermFinder(const Equations& equations, const TermRequest& request)
      : equations_(equations),
        request_(request),
        math_(request.working_bits()),
        machine_(equations, math_, request.constants) {
    for (int a = 0; a < equations.terms; ++a) {
      math_.fill(machine_.weight(a), request.weights[a]);
      math_.fill(machine_.drift(a), request.direction[a]);
    }
  }

  void run() {
    for (std::size_t first = 0; first < request_.count; first += kLanes) {
      // Spare lanes repeat the first point.
      bool wanted[kLanes];
      for (int lane = 0; lane < kLanes; ++lane) wanted[lane] = first + lane < request_.count;
      for (int j = 0; j < n_; ++j) {
        machine_.x(j).length = 0;
        for (int lane = 0; lane < kLanes; ++lane) {
          math_.put(machine_.x(j), lane,
                    request_.points[(first + (wanted[lane] ? lane : 0)) * n_ + j]);
        }
      }
      find_terms(first, wanted);
    }
  }

 private:
  using Math = LongFloats<Pack>;
  using Number = typename Math::Number;
  static constexpr int kLanes = Pack::kLanes;

  void find_terms(std::size_t first, bool (&wanted)[kLanes]) {
    // Newton's method doubles the bits, less a few.
    const long bits = request_.working_bits();
    const long known = request_.guard > 80 ? request_.guard : 80;
    const auto stage = [&](int halvings) { return (bits - 32) / (1L << halvings) + 32; };
    int halvings = 0;
    while (stage(halvings) > 2 * known) ++halvings;
    for (; halvings > 0; --halvings) newton_step(stage(halvings), false);

    bool open = true;
    for (int tries = 0; tries < 8 && open; ++tries) {
      newton_step(bits, true);
      double changes[kLanes];
      measure_changes(changes);
      machine_.run(equations_.curvature);
      open = false;
      for (int lane = 0; lane < kLanes; ++lane) {
        // What is left after a step is about its square.
        if (wanted[lane] && -2 * changes[lane] > static_cast<double>(request_.bits + bits) / 2) {
          request_.take(request_.receiver, first + lane,
                        math_.take(machine_.output(0), lane, digits_));
          wanted[lane] = false;
        }
        open = open || wanted[lane];
      }
    }
  }

  /// From half of `bits` to all of them. The last step also finds y = -H^-1 g.
  void newton_step(long bits, bool last) {
    const long half = (bits + request_.guard) / 2;
    math_.set_bits(half);
    machine_.run(last ? equations_.tangent : equations_.newton);
    solver_.factor(machine_, n_);
    if (last) {
      const int atoms = n_ + equations_.triangle();
      solver_.solve(machine_, atoms + 2 * equations_.atoms, correction_);
      for (int j = 0; j < n_; ++j) math_.negate(machine_.direction(j), correction_[j]);
      for (int a = 0; a < equations_.atoms; ++a) math_.copy(atoms_[a], machine_.output(atoms + a));
    }
    math_.set_bits(bits);
    machine_.run(equations_.gradient);
    math_.set_bits(half);
    solver_.solve(machine_, 0, correction_);
    math_.set_bits(bits);
    for (int j = 0; j < n_; ++j) math_.subtract(machine_.x(j), machine_.x(j), correction_[j]);
  }

  /// log2 of the largest relative change of an atom in the last step, or NaN.
  void measure_changes(double (&changes)[kLanes]) {
    machine_.run(equations_.atom_values);
    for (double& change : changes) change = -__builtin_inf();
    for (int a = 0; a < equations_.atoms; ++a) {
      math_.subtract(correction_[0], machine_.output(a), atoms_[a]);
      for (int lane = 0; lane < kLanes; ++lane) {
        const double change =
            math_.log_size(correction_[0], lane) - math_.log_size(atoms_[a], lane);
        if (change > changes[lane] || __builtin_isnan(change)) changes[lane] = change;
      }
    }
  }

  const Equations& equations_;
  const TermRequest& request_;
  const int n_ = equations_.variables;
  Math math_;
  Machine<Math> machine_;
  SymmetricSolver<Math> solver_{n_, math_};
  Array<Number> correction_{n_};
  Array<Number> atoms_{equations_.atoms};
  Complex digits_[kMostDigits] = {};
};

}  // namespace fermatml::monodromy

#pragma once

#include <cstddef>
#include <memory>

#include "models/programs/program.hpp"

// The critical equations as the trackers and the certificates see them. They say that the gradient
// in x of the potential
//
//     Phi(x; w) = sum over the atoms of w_a log g_a(x)  +  sum over the plain terms of w_b q_b(x)
//
// is zero. The gradient is linear in the weights w, and the Hessian is symmetric. system.hpp says
// how a model comes to this form.
namespace fermatml::monodromy {

/// With no container, so that the vector units may use it.
struct Equations {
  int variables;
  int atoms;
  /// The atoms and the plain terms, which have a weight each.
  int terms;
  int coordinates;
  /// The side of the guard: a matrix that must be invertible for a solution to count.
  int guard_size;
  std::size_t constants;
  long slots;

  /// g_a.
  models::Program atom_values;
  /// The gradient.
  models::Program gradient;
  /// The gradient, the Hessian's lower triangle by rows, g_a, and 1 / g_a.
  models::Program newton;
  /// The same, and then the gradient for the drift as weights.
  models::Program tangent;
  /// The Hessian's lower triangle, the guard by rows, and the coordinates p_i.
  models::Program proof;
  /// For the direction y, 2 y . gradient(drift) + y . Hessian y.
  models::Program curvature;
  /// The coordinates p_i.
  models::Program image;
  /// The parameters as the user knows them.
  models::Program parameters;

  [[gnu::always_inline]] int triangle() const { return variables * (variables + 1) / 2; }
};

/// The place of entry (row, column) in a lower triangle that is stored by rows.
[[gnu::always_inline]] inline int in_triangle(int row, int column) {
  return row >= column ? row * (row + 1) / 2 + column : column * (column + 1) / 2 + row;
}

/// An array whose code belongs to its type of number, and so to one vector unit.
template <class Number>
class Array {
 public:
  explicit Array(long size) : items_(new Number[size + 1]()) {}
  [[gnu::always_inline]] Number& operator[](std::size_t k) { return items_[k]; }
  [[gnu::always_inline]] const Number& operator[](std::size_t k) const { return items_[k]; }

 private:
  std::unique_ptr<Number[]> items_;
};

/// The slots of the programs, in one arithmetic.
template <class Arithmetic>
class Machine {
 public:
  using Number = typename Arithmetic::Number;

  Machine(const Equations& equations, const Arithmetic& arithmetic,
          const typename Arithmetic::Scalar* constants)
      : equations_(equations), arithmetic_(arithmetic), slots_(equations.slots) {
    for (std::size_t k = 0; k < equations.constants; ++k) {
      arithmetic.fill(slots_[2 * (equations.variables + equations.terms) + k], constants[k]);
    }
  }

  // The inputs. The drift is the derivative of the weights along a path.
  Number& x(int j) { return slots_[j]; }
  Number& direction(int j) { return slots_[equations_.variables + j]; }
  Number& weight(int a) { return slots_[2 * equations_.variables + a]; }
  Number& drift(int a) { return slots_[2 * equations_.variables + equations_.terms + a]; }

  void run(const models::Program& program) {
    models::run(program, arithmetic_, &slots_[0]);
    outputs_ = program.outputs;
  }
  /// Of the program that ran last.
  const Number& output(int k) const { return slots_[outputs_[k]]; }

 private:
  const Equations& equations_;
  const Arithmetic& arithmetic_;
  Array<Number> slots_;
  const std::uint32_t* outputs_ = nullptr;
};

}  // namespace fermatml::monodromy

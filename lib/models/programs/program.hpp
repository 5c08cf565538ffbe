#pragma once

#include <cstddef>
#include <cstdint>

// A straight-line program: instructions on numbered slots, with no branch. It is interpreted, in
// any arithmetic. On a pack of paths an instruction costs far more than choosing it, so nothing
// needs to be compiled to machine code.
namespace fermatml::models {

struct Instruction {
  /// For `scale` and its like, a is a real constant.
  enum class Code : std::uint32_t {
    add,                // a + b
    subtract,           // a - b
    negate,             // -a
    invert,             // 1 / a
    multiply,           // a b
    multiply_add,       // c + a b
    multiply_subtract,  // c - a b
    scale,              // a b
    scale_add,          // c + a b
    scale_subtract,     // c - a b
  };

  Code code;
  /// Never the slot of an operand.
  std::uint32_t result;
  std::uint32_t a;
  std::uint32_t b;
  std::uint32_t c;
};

/// A view of a program, with no container, so that the vector units may use it.
struct Program {
  const Instruction* instructions = nullptr;
  std::size_t length = 0;
  /// The slots that hold the results, until the next program runs.
  const std::uint32_t* outputs = nullptr;
};

/// An `Arithmetic` has a type Number, and a function for each code that takes the result first.
template <class Arithmetic>
[[gnu::noinline]] void run(const Program& program, const Arithmetic& arithmetic,
                           typename Arithmetic::Number* slots) {
  using enum Instruction::Code;
  const Instruction* const end = program.instructions + program.length;
  for (const Instruction* next = program.instructions; next != end; ++next) {
    auto& result = slots[next->result];
    const auto& a = slots[next->a];
    const auto& b = slots[next->b];
    const auto& c = slots[next->c];
    switch (next->code) {
      case add:
        arithmetic.add(result, a, b);
        break;
      case subtract:
        arithmetic.subtract(result, a, b);
        break;
      case negate:
        arithmetic.negate(result, a);
        break;
      case invert:
        arithmetic.invert(result, a);
        break;
      case multiply:
        arithmetic.multiply(result, a, b);
        break;
      case multiply_add:
        arithmetic.multiply_add(result, a, b, c);
        break;
      case multiply_subtract:
        arithmetic.multiply_subtract(result, a, b, c);
        break;
      case scale:
        arithmetic.scale(result, a, b);
        break;
      case scale_add:
        arithmetic.scale_add(result, a, b, c);
        break;
      case scale_subtract:
        arithmetic.scale_subtract(result, a, b, c);
        break;
    }
  }
}

}  // namespace fermatml::models

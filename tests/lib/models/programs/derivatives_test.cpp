#include "models/programs/derivatives.hpp"

#include <gtest/gtest.h>

#include "models/chance.hpp"
#include "models/programs/compiler.hpp"
#include "models/programs/residues.hpp"

namespace fermatml::models {
namespace {

/// Programs modulo a prime, where every result is exact.
struct ModularArithmetic {
  using Number = modular::Word;
  void add(Number& r, Number a, Number b) const { r = field.add(a, b); }
  void subtract(Number& r, Number a, Number b) const { r = field.subtract(a, b); }
  void negate(Number& r, Number a) const { r = field.negative(a); }
  void invert(Number& r, Number a) const { r = field.inverse(a); }
  void multiply(Number& r, Number a, Number b) const { r = field.multiply(a, b); }
  void multiply_add(Number& r, Number a, Number b, Number c) const {
    add(r, c, field.multiply(a, b));
  }
  void multiply_subtract(Number& r, Number a, Number b, Number c) const {
    subtract(r, c, field.multiply(a, b));
  }
  void scale(Number& r, Number a, Number b) const { multiply(r, a, b); }
  void scale_add(Number& r, Number a, Number b, Number c) const { multiply_add(r, a, b, c); }
  void scale_subtract(Number& r, Number a, Number b, Number c) const {
    multiply_subtract(r, a, b, c);
  }

  modular::PrimeField field{(1UL << 60) - 93};
};

Formula random_formula(Graph& graph, int variables, Chance& chance) {
  Formulas pool;
  for (int j = 0; j < variables; ++j) pool.push_back(graph.input(j));
  const auto pick = [&] { return pool[chance.word() % pool.size()]; };
  for (int step = 0; step < 25; ++step) {
    const Formula a = pick();
    const Formula b = step % 5 == 0 ? graph.constant(chance.coefficient()) : pick();
    // A general constant keeps a divisor from being zero.
    const Formulas choices{graph.add(a, b), graph.subtract(a, b), graph.multiply(a, -b),
                           graph.power(a, 3),
                           graph.divide(a, graph.add(b, graph.constant(chance.coefficient())))};
    pool.push_back(choices[chance.word() % choices.size()]);
  }
  return graph.sum(std::span(pool).last(6));
}

TEST(Programs, GiveTheGradientThatDualNumbersGive) {
  constexpr int kVariables = 4;
  Chance chance(2, Chance::Purpose::search);
  const ModularArithmetic math;
  for (int trial = 0; trial < 100; ++trial) {
    Graph graph;
    const Formulas f{random_formula(graph, kVariables, chance)};
    const Formulas reverse = combined_gradient(graph, f, Formulas{Graph::kOne}, kVariables);
    Formulas forward(kVariables);
    for (int j = 0; j < kVariables; ++j) forward[j] = derivatives_by(graph, f, j)[0];
    const Programs programs(graph, kVariables, {reverse, forward});

    std::vector<modular::Word> slots(kVariables);
    for (modular::Word& slot : slots) slot = math.field.from(modular::Word{chance.word() >> 6});
    const auto values = Residues::at(graph, f, math.field, slots);
    ASSERT_TRUE(values);
    for (const Rational& constant : programs.constants())
      slots.push_back(math.field.from(constant));
    slots.resize(programs.slots());
    for (int k = 0; k < 2 && values; ++k) {
      run(programs[k], math, slots.data());
      for (int j = 0; j < kVariables; ++j) {
        EXPECT_EQ(slots[programs[k].outputs[j]], values->derivatives(graph, j)[f[0]])
            << trial << " " << k;
      }
    }
  }
}

}  // namespace
}  // namespace fermatml::models

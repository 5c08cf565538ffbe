#pragma once

#include <cstdint>
#include <vector>

#include "models/programs/graph.hpp"
#include "models/programs/program.hpp"

namespace fermatml::models {

/// Programs that share their slots: first the inputs, then the constants, then room to work.
class Programs {
 public:
  /// One program for each list of outputs.
  Programs(const Graph& graph, std::size_t inputs, const std::vector<Formulas>& outputs);

  Program operator[](std::size_t k) const {
    return {code_[k].data(), code_[k].size(), outputs_[k].data()};
  }
  const std::vector<Rational>& constants() const { return constants_; }
  std::size_t slots() const { return slots_; }

 private:
  std::vector<std::vector<Instruction>> code_;
  std::vector<std::vector<std::uint32_t>> outputs_;
  std::vector<Rational> constants_;
  std::size_t slots_ = 0;
};

}  // namespace fermatml::models

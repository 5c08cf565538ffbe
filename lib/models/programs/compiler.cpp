#include "models/programs/compiler.hpp"

#include <algorithm>
#include <utility>

namespace fermatml::models {
namespace {

using Code = Instruction::Code;

/// Writes the instructions for one list of outputs. A product that only one sum reads is fused with
/// that sum, and a slot is used again after its last reader, which keeps the work in the cache.
class Writer {
 public:
  /// `slots` has those of the inputs and constants. The slots from `first_free` on are for work.
  Writer(const Graph& graph, const Formulas& outputs, std::vector<std::uint32_t> slots,
         std::size_t first_free)
      : graph_(graph),
        slots_(std::move(slots)),
        readers_(slots_.size()),
        fused_(slots_.size()),
        end_(first_free) {
    const std::vector<bool> needed = graph.needed_by(outputs);
    std::vector<std::uint32_t> order;
    for (std::uint32_t k = 0; k < needed.size(); ++k) {
      if (needed[k] && is_computed(k)) order.push_back(k);
    }
    for (const Formula output : outputs) ++readers_[output.node];
    for (const std::uint32_t k : order) {
      ++readers_[graph.nodes()[k].first];
      ++readers_[graph.nodes()[k].second];
    }
    for (const std::uint32_t k : order) choose_fusion(graph.nodes()[k]);
    for (const std::uint32_t k : order) {
      if (!fused_[k]) write_node(k);
    }
    for (const Formula output : outputs) write_output(output);
  }

  std::size_t end() const { return end_; }

  std::vector<Instruction> code;
  std::vector<std::uint32_t> output_slots;

 private:
  using Operation = Graph::Operation;

  bool is_computed(std::uint32_t node) const {
    return graph_.nodes()[node].operation > Operation::input;
  }

  void choose_fusion(const Graph::Node& node) {
    const auto is_lone_product = [&](std::uint32_t k) {
      return graph_.nodes()[k].operation == Operation::multiply && readers_[k] == 1;
    };
    if (node.operation != Operation::add && node.operation != Operation::subtract) return;
    if (is_lone_product(node.second)) {
      fused_[node.second] = true;
    } else if (node.operation == Operation::add && is_lone_product(node.first)) {
      fused_[node.first] = true;
    }
  }

  void write_node(std::uint32_t k) {
    auto [operation, a, b] = graph_.nodes()[k];
    slots_[k] = take_slot();
    if (fused_[a]) std::swap(a, b);
    if (fused_[b]) {
      const Graph::Node& product = graph_.nodes()[b];
      const bool adds = operation == Operation::add;
      code.push_back({graph_.is_constant(product.first)
                          ? (adds ? Code::scale_add : Code::scale_subtract)
                          : (adds ? Code::multiply_add : Code::multiply_subtract),
                      slots_[k], read(product.first), read(product.second), read(a)});
      return;
    }
    const Code plain = operation == Operation::add        ? Code::add
                       : operation == Operation::subtract ? Code::subtract
                       : operation == Operation::invert   ? Code::invert
                       : graph_.is_constant(a)            ? Code::scale
                                                          : Code::multiply;
    code.push_back({plain, slots_[k], read(a), read(b), 0});
  }

  void write_output(Formula output) {
    output_slots.push_back(output.negated ? take_slot() : slots_[output.node]);
    if (output.negated)
      code.push_back({Code::negate, output_slots.back(), slots_[output.node], 0, 0});
  }

  std::uint32_t take_slot() {
    if (free_.empty()) return end_++;
    const std::uint32_t slot = free_.back();
    free_.pop_back();
    return slot;
  }

  /// The node's slot, which is free after its last reader.
  std::uint32_t read(std::uint32_t node) {
    if (--readers_[node] == 0 && is_computed(node)) free_.push_back(slots_[node]);
    return slots_[node];
  }

  const Graph& graph_;
  std::vector<std::uint32_t> slots_;
  std::vector<std::uint32_t> readers_;
  std::vector<bool> fused_;
  std::vector<std::uint32_t> free_;
  std::size_t end_;
};

}  // namespace

Programs::Programs(const Graph& graph, std::size_t inputs, const std::vector<Formulas>& outputs) {
  Formulas all;
  for (const Formulas& list : outputs) all.insert(all.end(), list.begin(), list.end());
  const std::vector<bool> needed = graph.needed_by(all);
  std::vector<std::uint32_t> given(needed.size());
  for (std::uint32_t k = 0; k < needed.size(); ++k) {
    if (graph.nodes()[k].operation == Graph::Operation::input) given[k] = graph.nodes()[k].first;
    if (!needed[k] || !graph.is_constant(k)) continue;
    given[k] = inputs + constants_.size();
    constants_.push_back(graph.value({k}));
  }
  for (const Formulas& list : outputs) {
    Writer writer(graph, list, given, inputs + constants_.size());
    slots_ = std::max(slots_, writer.end());
    code_.push_back(std::move(writer.code));
    outputs_.push_back(std::move(writer.output_slots));
  }
}

}  // namespace fermatml::models

#include "fermat/strategies/table.hpp"

#include <string>
#include <utility>

#include "fermat/counting/counting.hpp"
#include "fermat/strategies/degree.hpp"
#include "journal/ledger.hpp"

namespace fermatml {
namespace {

class Tabulation {
 public:
  Tabulation(const Range& n, const Range& d, const Context& context)
      : context_(context),
        rows_(n.size().get_ui()),
        columns_(d.size().get_ui()),
        name_("table n=" + n.first.get_str() + ".." + n.last.get_str() + " d=" + d.first.get_str() +
              ".." + d.last.get_str() + " strategy="),
        table_{n.first.get_si(), d.first, {rows_, std::vector<std::optional<Integer>>(columns_)}} {}

  Table by_columns() && {
    std::vector<std::string> keys;
    for (std::size_t j = 0; j < columns_; ++j) keys.push_back(cell(j).d().get_str());
    const auto store = [&](std::size_t j, std::vector<Integer> column) {
      for (std::size_t i = 0; i < rows_; ++i) table_.values[i][j] = std::move(column.at(i));
    };
    Ledger ledger(
        name_ + "counting", std::move(keys), context_,
        [&](std::size_t j, std::string_view text) { store(j, parse_counts(text, rows_)); });
    std::vector<Integer> degrees;
    for (const std::size_t j : ledger.pending()) degrees.push_back(cell(j).d());
    if (degrees.empty()) return std::move(table_);
    counting::columns(table_.first_n, table_.first_n + static_cast<long>(rows_) - 1, degrees,
                      context_, [&](std::size_t index, std::vector<Integer> column) {
                        const std::size_t j = ledger.pending()[index];
                        if (!context_.journals.empty()) ledger.record(j, join(column, " "));
                        store(j, std::move(column));
                      });
    return std::move(table_);
  }

  Table by_cells(const Method& method) && {
    Context within_cell = context_;
    within_cell.journals.clear();
    within_cell.shard.reset();
    // Every cell is checked before any is computed, the last and costliest first.
    std::vector<Plan> plans(rows_ * columns_);
    std::vector<std::string> keys(plans.size());
    for (std::size_t k = plans.size(); k-- > 0;) {
      plans[k] = plan_degree(cell(k), method, within_cell);
      keys[k] = std::to_string(cell(k).n()) + "," + cell(k).d().get_str();
    }
    Ledger ledger(
        name_.append(name_of(method.strategy)), std::move(keys), context_,
        [&](std::size_t k, std::string_view text) { value(k) = parse_counts(text, 1)[0]; });
    for (std::size_t k = 0; k < plans.size(); ++k) {
      if (!value(k) || !plans[k].field.check) continue;
      context_.channel->note(plans[k].field.untested_by_journal());
      break;
    }
    within_cell.channel = Context().channel;
    CaseCache cache;
    std::size_t done = 0;
    for (const std::size_t k : ledger.pending()) {
      context_.channel->progress(done++, ledger.pending().size(), "cells");
      const Integer degree = ml_degree(cell(k), plans[k], within_cell, cache);
      ledger.record(k, degree.get_str());
      value(k) = degree;
    }
    return std::move(table_);
  }

 private:
  /// Cells are numbered row by row.
  Problem cell(std::size_t k) const {
    return {Integer(table_.first_n) + k / columns_, table_.first_d + k % columns_};
  }
  std::optional<Integer>& value(std::size_t k) { return table_.values[k / columns_][k % columns_]; }

  const Context& context_;
  std::size_t rows_;
  std::size_t columns_;
  std::string name_;
  Table table_;
};

void require_room(const Range& n, const Range& d, const Context& context) {
  const Problem first(n.first, d.first);
  const Problem last(n.last, d.last);
  // A cell has about n log10(d) digits, at the mean n. It is held once as a number and a few times
  // as text, in records of some 400 bytes.
  const Integer digits = Integer(last.n() + first.n()) * bit_length(d.last) / 6;
  const double bytes = Integer(n.size() * d.size() * (400 + 3 * digits)).get_d();
  const Budget budget(context);
  for (const auto& obstacle :
       {budget.obstacle(Cost{0, bytes}), budget.obstacle(bytes, Cap{5e8, "bytes in a table"})}) {
    if (obstacle) {
      refuse("the table", *obstacle,
             "About 10^6 cells or 10^8 digits are in reach, if the memory holds them. Split it");
    }
  }
}

}  // namespace

Table ml_table(const Range& n, const Range& d, const Method& method, const Context& context) {
  require_room(n, d, context);
  const bool counts =
      method.strategy == Strategy::automatic || method.strategy == Strategy::counting;
  Tabulation tabulation(n, d, context);
  return counts && method.characteristic.value_or(0) == 0 ? std::move(tabulation).by_columns()
                                                          : std::move(tabulation).by_cells(method);
}

}  // namespace fermatml

#include "input/tables/columns.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/tables/selection.hpp"
#include "input/tables/words.hpp"

namespace fermatml::tables {
namespace {

/// So many rows that add up, or that count up, are no accident.
constexpr std::size_t kConvincingRows = 3;

/// How many of a column's cells are of each kind.
struct Tally {
  std::size_t numbers = 0, quoted_integers = 0, percentages = 0, gaps = 0, texts = 0;
  bool has_word_for_total = false;

  std::size_t filled() const { return numbers + percentages + gaps + texts; }
};

std::vector<Tally> tallies_of(const Sample& sample) {
  std::vector<Tally> tallies(sample.header.width());
  for (const Row& row : sample.rows) {
    const std::size_t width = filled_end(row.cells);
    tallies.resize(std::max(tallies.size(), width));
    for (std::size_t column = 0; column < width; ++column) {
      const Cell& cell = row.cells[column];
      Tally& tally = tallies[column];
      tally.numbers += cell.kind == Kind::number ? 1 : 0;
      tally.quoted_integers += cell.quoted && cell.filled() && all_digits(cell.text) ? 1 : 0;
      tally.percentages += cell.kind == Kind::percentage ? 1 : 0;
      tally.gaps += cell.kind == Kind::gap ? 1 : 0;
      tally.texts += cell.kind == Kind::text ? 1 : 0;
      if (cell.kind == Kind::text && names_total(cell.text)) tally.has_word_for_total = true;
    }
  }
  return tallies;
}

class Chooser {
 public:
  Chooser(const Sample& sample, char separator, std::size_t states, const Options& options)
      : rows_(sample.rows),
        header_(sample.header),
        separator_(separator),
        states_(states),
        options_(options),
        tallies_(tallies_of(sample)) {
    while (tallies_[first_].filled() == 0 && header_.heading(first_).empty()) ++first_;
    // The labels of a table that is otherwise complete may all be empty.
    const auto has_numbers = [](const Tally& tally) { return tally.numbers > 0; };
    if (options.labels && first_ > 0 &&
        std::cmp_equal(std::count_if(tallies_.begin(), tallies_.end(), has_numbers), states) &&
        has_numbers(tallies_[first_])) {
      --first_;
    }
    unquoted_numbers_ =
        std::any_of(rows_[0].cells.begin(), rows_[0].cells.end(),
                    [](const Cell& cell) { return cell.numeric() && !cell.quoted; });
    bool leading = true;
    for (std::size_t column = 0; column < tallies_.size(); ++column) {
      leading = leading && !header_.says(column, names_fellow_state);
    }
    for (std::size_t column = 0; column < tallies_.size(); ++column) {
      roles_.push_back(role_of(column, leading));
      leading = leading && roles_.back() != Role::numbers;
    }
  }

  Columns choose(std::vector<std::string>& remarks) {
    std::optional<std::size_t> label;
    if (options_.label_column) label = select("label-column", *options_.label_column, 1)[0];
    if (options_.labels) label = label ? label : first_;
    if (label) roles_[*label] = Role::labels;
    const auto counts =
        options_.columns ? select("columns", *options_.columns, states_) : find_counts(remarks);
    if (label && std::count(counts.begin(), counts.end(), *label) > 0) {
      throw BadInput(describe_columns({*label}) + " cannot have both labels and counts");
    }
    for (const std::size_t column : counts) roles_[column] = Role::numbers;
    Columns columns{roles_, counts, label ? label : find_label(counts)};
    if (columns.label) columns.roles[*columns.label] = Role::labels;
    for (std::size_t column = 0; column < roles_.size(); ++column) {
      const bool always_numbers = tallies_[column].numbers + tallies_[column].percentages > 0 &&
                                  tallies_[column].texts == 0;
      if (always_numbers) columns.fewest_cells = column + 1;
    }
    return columns;
  }

 private:
  using Places = std::vector<std::size_t>;

  /// `leading` says that no column of numbers comes before it, and that "day" is no state here.
  Role role_of(std::size_t column, bool leading) const {
    const Tally& tally = tallies_[column];
    const bool headed = !header_.heading(column).empty();
    const bool telling = !is_shared(header_.heading(column));
    if (telling && header_.says(column, leading ? may_head_labels : heads_labels))
      return Role::labels;
    if (tally.filled() == 0)
      return !headed ? Role::absent : column == first_ ? Role::labels : Role::vacant;
    if (tally.texts > 0 && tally.numbers == 0) return Role::text;
    if (telling && header_.says(column, names_total)) return Role::totals;
    // R and pandas give the names of the rows no heading, and R puts them in quotes.
    if (column == first_ && !headed && !header_.rows.empty()) return Role::labels;
    if (tally.quoted_integers + tally.texts == rows_.size() && tally.quoted_integers > 0 &&
        unquoted_numbers_)
      return Role::labels;
    if (column == first_ && tally.texts > 0 && has_mixed_labels(column)) return Role::labels;
    return tally.percentages > 0 && tally.numbers == 0 ? Role::percentages : Role::numbers;
  }

  /// In "Group (A),Group (B),Group (C)", a word that heads a column for each state rules out none.
  bool is_shared(const std::string& heading) const {
    if (!may_head_labels(heading) && !names_total(heading)) return false;
    const std::string word = bare_word(heading);
    std::size_t sharing = 0;
    for (std::size_t column = 0; column < tallies_.size() && sharing < states_; ++column) {
      if (tallies_[column].numbers > 0 && bare_word(header_.heading(column)) == word) ++sharing;
    }
    return sharing == states_;
  }

  /// Whether words among the numbers of the first column make it labels, and are not faults.
  bool has_mixed_labels(std::size_t column) const {
    const Tally& tally = tallies_[column];
    const auto others = std::count_if(tallies_.begin() + column + 1, tallies_.end(),
                                      [](const Tally& other) { return other.numbers > 0; });
    if (std::cmp_less(others, states_) || rows_that_add_up(rows_, column, column + states_) > 0)
      return false;
    return tally.texts >= tally.numbers || tally.has_word_for_total ||
           (rows_[0].cells[column].kind == Kind::text &&
            starts_with_letter(rows_[0].cells[column].text));
  }

  Places select(std::string_view option, const std::string& typed, std::size_t wanted) const {
    return select_columns(options_.spell(option, ""), typed, wanted, header_, roles_.size());
  }

  Places with_role(Role role) const {
    Places places;
    for (std::size_t column = 0; column < roles_.size(); ++column) {
      if (roles_[column] == role) places.push_back(column);
    }
    return places;
  }

  std::string name_of(std::size_t column) const {
    const std::string heading = header_.heading(column);
    return describe_columns({column}) + (heading.empty() ? "" : " (" + cite(heading) + ")");
  }

  /// The first row that has a cell in this column, or else the first of all.
  const Row& row_with(std::size_t column) const {
    const auto row = std::find_if(rows_.begin(), rows_.end(), [&](const Row& each) {
      return cell_at(each.cells, column).filled();
    });
    return row == rows_.end() ? rows_[0] : *row;
  }

  std::string needs() const { return ", where a row needs " + std::to_string(states_) + " counts"; }

  Places find_counts(std::vector<std::string>& remarks) {
    Places numbers = with_role(Role::numbers);
    if (numbers.size() == states_ + 1 && ends_in_totals(numbers)) {
      roles_[numbers.back()] = Role::totals;
      numbers.pop_back();
    } else if (numbers.size() == states_ + 1 && starts_with_totals(numbers)) {
      roles_[numbers.front()] = Role::totals;
      numbers.erase(numbers.begin());
    }
    if (numbers.size() > states_) refuse_surplus(numbers);
    if (numbers.size() < states_) return with_faulty_columns(numbers);
    check_neighbours(numbers);
    check_labels_are_not_summed(numbers);
    check_contents(numbers, remarks);
    return numbers;
  }

  bool ends_in_totals(const Places& numbers) const {
    const std::size_t last = numbers.back();
    const bool announced = header_.says(last, may_name_total) ||
                           (header_.width() == last && header_.rows[0].cells.size() > last);
    return rows_that_add_up(rows_, numbers.front(), last) >= (announced ? 1 : kConvincingRows);
  }

  /// As in "site,N,a,b,c".
  bool starts_with_totals(const Places& numbers) const {
    return header_.says(numbers.front(), may_name_total) &&
           rows_that_add_up(rows_, numbers.back(), numbers.front()) > 0;
  }

  [[noreturn]] void refuse_surplus(const Places& numbers) const {
    const std::size_t last = numbers.back();
    const Row& row = row_with(last);
    std::string reason = "it has " + std::to_string(numbers.size()) + " numbers, in " +
                         describe_columns(numbers) + needs();
    for (std::size_t k = 1;
         k < row.cells.size() && separator_ == ',' && header_.heading(last).empty(); ++k) {
      if (!may_be_cut(row.cells[k - 1], row.cells[k])) continue;
      reason += ". If " + cite(row.cells[k - 1].text + "," + row.cells[k].text) +
                " is one number, write it without the comma";
      // A count does not start with 0, so no option would help.
      if (row.cells[k].text[0] == '0') reject(row.line->number, reason);
      break;
    }
    const bool one_more = numbers.size() == states_ + 1;
    if (one_more && rows_that_add_up(rows_, numbers[0], last) > 0) {
      reason += ". If " + name_of(last) + " has the totals, give " +
                options_.spell("columns", type_columns({numbers.begin(), numbers.end() - 1}));
    } else {
      reason += ". Name the columns of the counts with " + options_.spell("columns", "");
      if (one_more && numbers[0] == first_)
        reason +=
            ", or if " + name_of(first_) + " has labels, give " + options_.spell("labels", "");
    }
    reject(row.line->number, reason);
  }

  /// Too few columns have numbers. If the others are clearly meant for the remaining counts, they
  /// are taken, so that each row is refused for the cell that is at fault.
  Places with_faulty_columns(const Places& numbers) const {
    Places meant;
    Places numeric;
    std::string excluded;
    for (std::size_t column = 0; column < roles_.size(); ++column) {
      const Role role = roles_[column];
      const bool ruled_out = role == Role::labels || role == Role::totals;
      if (tallies_[column].numbers > 0) numeric.push_back(column);
      if (ruled_out && tallies_[column].numbers > 0 && excluded.empty()) {
        excluded = ", as " + name_of(column) + " is taken for " +
                   (role == Role::totals ? "totals" : "labels");
      }
      const bool between = !numbers.empty() && column > numbers.front() && column < numbers.back();
      if (between ||
          (!ruled_out && role != Role::absent && !(role == Role::text && column == first_)))
        meant.push_back(column);
    }
    if (meant.size() == states_ && excluded.empty()) return meant;
    Places percentages = with_role(Role::percentages);
    if (percentages.size() == states_) return percentages;
    const bool advisable = !excluded.empty() && numeric.size() >= states_ && !options_.labels;
    reject(
        rows_[0].line->number,
        "it has " + std::to_string(numbers.size()) + (numbers.size() == 1 ? " count" : " counts") +
            needs() + excluded +
            (advisable ? ". If it does have counts, give " +
                             options_.spell("columns",
                                            numeric.size() == states_ ? type_columns(numeric) : "")
                       : ""));
  }

  /// A column without numbers among the counts, or after them, may be a count that is missing. One
  /// of the others would then be a label or a total.
  void check_neighbours(const Places& counts) const {
    const auto doubt = [&](std::size_t column) {
      reject(rows_[0].line->number, "it has no count in " + name_of(column) +
                                        ". If the counts are in " + describe_columns(counts) +
                                        ", give " +
                                        options_.spell("columns", type_columns(counts)));
    };
    for (std::size_t column = counts.front(); column < counts.back(); ++column) {
      const bool spacer = roles_[column] == Role::absent && !header_.rows.empty();
      if (roles_[column] != Role::numbers && !spacer) doubt(column);
    }
    const std::size_t next = counts.back() + 1;
    if (counts.front() == first_ && next < roles_.size() && roles_[next] == Role::vacant)
      doubt(next);
  }

  /// In "round,oval,long,N", the column that is headed like labels is a count if N includes it.
  void check_labels_are_not_summed(const Places& counts) const {
    if (counts.front() == 0 || options_.labels || options_.label_column) return;
    const std::size_t before = counts.front() - 1;
    const bool announced = header_.says(counts.back(), may_name_total);
    if (rows_that_add_up(rows_, before, counts.back()) < (announced ? 1 : kConvincingRows)) return;
    Places summed{before};
    summed.insert(summed.end(), counts.begin(), counts.end() - 1);
    reject(rows_[0].line->number,
           name_of(counts.back()) + " seems to have the totals of " + describe_columns(summed) +
               ". If so, give " + options_.spell("columns", type_columns(summed)) +
               ", and otherwise " + options_.spell("columns", type_columns(counts)));
  }

  /// There are as many columns of numbers as states, but the first or last may be something else.
  void check_contents(const Places& counts, std::vector<std::string>& remarks) const {
    const auto seems = [&](std::size_t column, const std::string& what) {
      reject(rows_[0].line->number, name_of(column) + " seems to have " + what + ", which leaves " +
                                        std::to_string(states_ - 1) + " counts" + needs() +
                                        ". If it does have counts, give " +
                                        options_.spell("columns", type_columns(counts)));
    };
    const auto although = [&](std::size_t column, const std::string& what) {
      remarks.push_back("The numbers in " + name_of(column) + " are taken as counts, although " +
                        what + ".");
    };
    const std::vector<const Cell*> leftmost = column_of(rows_, counts.front());
    const bool many = rows_.size() >= kConvincingRows;
    const bool add_up = rows_that_add_up(rows_, counts.front(), counts.back()) == rows_.size();
    if (are_years(leftmost) && (many || counts.front() == first_)) seems(counts.front(), "years");
    const bool unheaded = !header_.rows.empty() && header_.heading(counts.back()).empty();
    if (add_up && (unheaded || header_.says(counts.back(), may_name_total)))
      seems(counts.back(), "totals");
    if (starts_with_totals(counts)) seems(counts.front(), "totals");
    if (many && counts_up(leftmost)) although(counts.front(), "they number the rows");
    if (many && add_up) although(counts.back(), "they are the sums of the others");
    const auto shares = std::find_if(counts.begin(), counts.end(), [&](std::size_t column) {
      return header_.says(column, names_percentages);
    });
    if (shares != counts.end())
      although(*shares, "they are headed as percentages, for which no p-value holds");
  }

  /// Words are better labels than numbers, and those with a heading better than the numbers of the
  /// rows. A column after the counts serves only if there is none before them.
  std::optional<std::size_t> find_label(const Places& counts) const {
    const std::size_t first_count = *std::min_element(counts.begin(), counts.end());
    std::optional<std::size_t> best;
    int best_rank = 0;
    for (std::size_t column = 0; column < roles_.size(); ++column) {
      if (roles_[column] != Role::labels && roles_[column] != Role::text) continue;
      const bool before = column < first_count;
      if (!before && tallies_[column].filled() == 0) continue;
      const int rank = 1 + (before ? 4 : 0) + (tallies_[column].texts > 0 ? 2 : 0) +
                       (header_.heading(column).empty() ? 0 : 1);
      if (rank > best_rank) best = column;
      best_rank = std::max(best_rank, rank);
    }
    return best;
  }

  const std::vector<Row>& rows_;
  const Header& header_;
  char separator_;
  std::size_t states_;
  const Options& options_;
  std::vector<Tally> tallies_;
  /// The table's first column, after an empty margin.
  std::size_t first_ = 0;
  bool unquoted_numbers_ = false;
  std::vector<Role> roles_;
};

}  // namespace

Columns choose_columns(const Sample& sample, char separator, std::size_t states,
                       const Options& options, std::vector<std::string>& remarks) {
  return Chooser(sample, separator, states, options).choose(remarks);
}

bool may_be_cut(const Cell& left, const Cell& right) {
  return !left.quoted && !right.quoted && left.text.size() <= 3 && small_integer(left) > 0 &&
         right.text.size() == 3 && all_digits(right.text);
}

}  // namespace fermatml::tables

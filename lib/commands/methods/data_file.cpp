#include "commands/methods/data_file.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/threads.hpp"
#include "input/parse.hpp"
#include "input/tables/sheet.hpp"

namespace fermatml::commands {
namespace {

/// A character, given by its name or as itself. `marks` has one for each choice after "auto".
std::optional<char> read_mark(const Option& option, std::string_view marks,
                              const Arguments& arguments) {
  const std::string value = lower_case(arguments.find(option).value_or("auto"));
  if (value == "auto") return std::nullopt;
  std::string allowed = "auto";
  for (std::size_t k = 0; k < marks.size(); ++k) {
    if (value == option.choices[k + 1] || value == marks.substr(k, 1)) return marks[k];
    allowed.append(", ").append(option.choices[k + 1]);
  }
  throw BadInput(std::string(option.name) + " must be one of " + allowed + "; not " + cite(value));
}

std::string host_value(const std::string& value) {
  return all_digits(value) ? value : '"' + value + '"';
}

std::string spell_for_singular(std::string_view name, const std::string& value) {
  return '"' + std::string(name) + '"' + (value.empty() ? "" : ", " + host_value(value));
}

std::string spell_for_macaulay2(std::string_view name, const std::string& value) {
  static const std::map<std::string_view, std::string> spellings{
      {kColumns.name, "CountColumns"},     {kLabels.name, "LabelColumn => true"},
      {kLabelColumn.name, "LabelColumn"},  {kHeaderLine.name, "HeaderLine"},
      {kSkip.name, "SkipLines"},           {kSeparator.name, "CellSeparator"},
      {kDecimal.name, "DecimalMark"},      {kSkipFaulty.name, "SkipFaulty => true"},
      {kNames.name, "ColumnNames => true"}};
  return spellings.at(name) + (value.empty() ? "" : " => " + host_value(value));
}

tables::Options read_table_options(const Arguments& arguments) {
  constexpr long kLastLine = 1000000000;
  tables::Options options;
  options.skip = parse_bounded("skip", arguments.find(kSkip).value_or("0"), 0, kLastLine);
  if (const auto header = arguments.find(kHeaderLine)) {
    options.header = lower_case(*header) == "none"
                         ? 0
                         : parse_bounded("header, unless it is none,", *header, 0, kLastLine);
  }
  options.separator = read_mark(kSeparator, ",;\t |", arguments);
  options.decimal_mark = read_mark(kDecimal, ".,", arguments);
  options.columns = arguments.find(kColumns);
  options.label_column = arguments.find(kLabelColumn);
  options.labels = arguments.flag(kLabels);
  options.skip_faulty = arguments.flag(kSkipFaulty);
  if (arguments.find("format") == "host-value:singular") options.spell = spell_for_singular;
  if (arguments.find("format") == "host-value:macaulay2") options.spell = spell_for_macaulay2;
  return options;
}

/// Reads and fits the rows of a file, a stretch at a time.
class FileFits {
 public:
  /// Reads the first stretch, so that a fault in a short file leaves no output.
  FileFits(RowFitter fitter, const Arguments& arguments, const Context& context)
      : fitter_(std::move(fitter)),
        context_(context),
        sheet_(
            [path = arguments.require(kDataFile), &context] { return context.channel->read(path); },
            fitter_.states, read_table_options(arguments), *context.channel, fitter_.check) {
    read_stretch();
  }

  const tables::Sheet& sheet() const { return sheet_; }

  void produce(const render::Stream::Take& take) {
    for (; !rows_.empty(); read_stretch()) {
      const std::size_t size = std::clamp<std::size_t>(rows_.size() / (4 * context_.jobs), 1, 64);
      run_in_order((rows_.size() + size - 1) / size, context_.jobs, [&](std::size_t batch) {
        return fit_batch(batch * size, std::min((batch + 1) * size, rows_.size()), take);
      });
      for (std::size_t k = 0; k < rows_.size(); ++k) doubtful_.add(rows_[k].line, doubts_[k]);
    }
    for (const std::string& remark : doubtful_.remarks()) context_.channel->note(remark);
  }

 private:
  /// As many rows as keep the threads busy, in a bounded amount of memory.
  void read_stretch() {
    constexpr std::size_t kMostBytes = 4 << 20;
    rows_.clear();
    for (std::size_t bytes = 0; bytes < kMostBytes;) {
      auto row = sheet_.next();
      if (!row) break;
      bytes += 1000 + (row->label ? row->label->size() : 0);
      for (const Rational& count : row->counts) {
        bytes += 200 + fitter_.digits +
                 8 * (mpz_size(count.get_num_mpz_t()) + mpz_size(count.get_den_mpz_t()));
      }
      rows_.push_back(std::move(*row));
    }
    doubts_.resize(rows_.size());
  }

  render::Stream::Step fit_batch(std::size_t begin, std::size_t end,
                                 const render::Stream::Take& take) {
    List items;
    for (std::size_t k = begin; k < end; ++k) {
      const tables::Observation& row = rows_[k];
      Record fields;
      if (row.label) fields.add("label", *row.label);
      try {
        doubts_[k] = fitter_.fit(row.counts, fields);
      } catch (const Error& error) {
        throw Error(error.status(), tables::at_line(row.line, error.what()));
      }
      items.emplace_back(std::move(fields));
    }
    return take(std::move(items));
  }

  RowFitter fitter_;
  const Context& context_;
  tables::Sheet sheet_;
  std::vector<tables::Observation> rows_;
  /// For each of those rows.
  std::vector<std::vector<Doubt>> doubts_;
  DoubtfulRows doubtful_;
};

}  // namespace

void refuse_table_options(const Arguments& arguments) {
  for (const Option& option : kTableOptions) {
    if (arguments.given(option))
      throw BadInput(std::string(option.name) + " applies only to a data-file");
  }
}

std::vector<ResultField> data_file_fields(std::vector<ResultField> fit) {
  fit.insert(fit.begin(), {"label", Type::text, "If the file has labels"});
  return {{"names", Type::list, "With --names, the headings of the counts"},
          {"label_name", Type::text, "With --names, that of the labels"},
          {"rows", Type::list, "In place of the fields of one fit, for a file", std::move(fit)}};
}

Result fit_file(Record fields, const RowFitter& fitter, const Arguments& arguments,
                const Context& context) {
  const auto fits = std::make_shared<FileFits>(fitter, arguments, context);
  const tables::Sheet& sheet = fits->sheet();
  if (arguments.flag(kNames)) {
    fields.add("names", render::list_of(sheet.count_headings()));
    if (!sheet.label_heading().empty()) fields.add("label_name", sheet.label_heading());
  }
  fields.add("rows",
             render::Stream{[fits](const render::Stream::Take& take) { fits->produce(take); }});
  return {{std::move(fields), Record().with("labels", sheet.has_labels())}};
}

}  // namespace fermatml::commands

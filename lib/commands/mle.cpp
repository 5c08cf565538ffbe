#include <memory>
#include <utility>

#include "base/error.hpp"
#include "base/threads.hpp"
#include "commands/framework/shared.hpp"
#include "fermat/estimate/estimate.hpp"
#include "input/parse.hpp"
#include "input/tables/sheet.hpp"

namespace fermatml::commands {
namespace {

const Option kCounts{"data", "U", "The n + 1 counts, such as 30,41,29"};
const Option kDataFile{"data-file", "FILE",
                       "A table with n + 1 counts in each row; - is standard input"};
const Option kLabels{"labels", "", "The file's first column has labels, even if they are numbers"};
const Option kSkip{"skip", "K", "The file's first K lines hold no counts"};
const Option kEstimateDigits{"digits", "K", "Give each number with K correct digits (default 15)"};

/// What all rows share.
struct Fitting {
  Problem problem;
  long digits;
  bool digits_given;

  void add_fit(Record& fields, const estimate::Fit& fit) const {
    const auto real = [&](const Dyadic& value) {
      return render::Real{value, digits, digits_given};
    };
    List x;
    x.reserve(fit.estimate.size());
    for (const Dyadic& coordinate : fit.estimate) x.emplace_back(real(coordinate));
    fields.add("estimate", std::move(x))
        .add("log_likelihood", real(fit.log_likelihood))
        .add("deviance", real(fit.deviance))
        .add("p_value", real(fit.p_value))
        .add("unique", fit.maxima == 1)
        .add("proved", fit.proved);
  }
};

Result fit_one(const Fitting& fitting, const Arguments& arguments) {
  const Data counts = parse_data(arguments.require(kCounts), fitting.problem.coordinates());
  estimate::check_counts(counts);
  const estimate::Fit fit = estimate::fit(fitting.problem, counts, fitting.digits);
  Result result{{describe(fitting.problem).with("data", render::list_of(counts))}};
  fitting.add_fit(result.document.fields, fit);
  if (!fit.proved) {
    result.remarks = {
        "Several points seem to tie for the maximum, and this is one of them. That is "
        "numerical: no precision that was tried tells their likelihoods apart."};
  } else if (fit.maxima > 1) {
    result.remarks = {std::to_string(fit.maxima) +
                      " points tie for the maximum. The others come from this one by exchanging "
                      "states with equal counts and coefficients."};
  }
  if (arguments.find("format") == "svg") {
    if (fitting.problem.n() != 2) throw BadInput("a picture of the estimate needs n = 2");
    List curve;
    for (const auto& point : estimate::outline(fitting.problem)) {
      curve.emplace_back(List(point.begin(), point.end()));
    }
    result.document.layout.add("curve", std::move(curve));
  }
  return result;
}

/// Runs `action`, and puts the row's line before the message of its error.
template <class Action>
auto at_line(const tables::Observation& row, const Action& action) {
  try {
    return action();
  } catch (const Error& error) {
    throw Error(error.status(),
                "line " + std::to_string(row.line) + " of the data file: " + error.what());
  }
}

/// As many rows as keep the threads busy, in a bounded amount of memory.
std::vector<tables::Observation> next_rows(tables::Sheet& sheet, const Fitting& fitting) {
  constexpr std::size_t kMostBytes = 4 << 20;
  std::vector<tables::Observation> rows;
  for (std::size_t bytes = 0; bytes < kMostBytes;) {
    auto row = sheet.next();
    if (!row) break;
    at_line(*row, [&] { estimate::check_counts(row->counts); });
    bytes += 1000 + row->label.value_or("").size();
    for (const Rational& count : row->counts) {
      bytes += 200 + fitting.digits +
               8 * (mpz_size(count.get_num_mpz_t()) + mpz_size(count.get_den_mpz_t()));
    }
    rows.push_back(std::move(*row));
  }
  return rows;
}

void fit_rows(const std::vector<tables::Observation>& rows, const Fitting& fitting,
              const render::Stream::Take& take, const Context& context) {
  const std::size_t size = std::clamp<std::size_t>(rows.size() / (4 * context.jobs), 1, 64);
  run_in_order((rows.size() + size - 1) / size, context.jobs, [&](std::size_t batch) {
    List items;
    for (std::size_t k = batch * size; k < std::min((batch + 1) * size, rows.size()); ++k) {
      const tables::Observation& row = rows[k];
      Record fields;
      if (row.label) fields.add("label", *row.label);
      fitting.add_fit(fields, at_line(row, [&] {
                        return estimate::fit(fitting.problem, row.counts, fitting.digits);
                      }));
      items.emplace_back(std::move(fields));
    }
    return take(std::move(items));
  });
}

Result fit_file(const Fitting& fitting, const Arguments& arguments, const Context& context) {
  constexpr long kMostSkipped = 1000000000;
  const tables::Hints hints{
      parse_bounded("skip", arguments.find(kSkip).value_or("0"), 0, kMostSkipped),
      arguments.flag(kLabels)};
  const auto sheet = std::make_shared<tables::Sheet>(
      [path = arguments.require(kDataFile), &context] { return context.channel->read(path); },
      fitting.problem.coordinates(), hints);
  for (const std::string& remark : sheet->remarks()) context.channel->note(remark);
  // Read before anything is written, so that a fault in a short file leaves no output.
  const auto rows = std::make_shared<std::vector<tables::Observation>>(next_rows(*sheet, fitting));
  const render::Stream stream{[=, &context](const render::Stream::Take& take) {
    for (; !rows->empty(); *rows = next_rows(*sheet, fitting))
      fit_rows(*rows, fitting, take, context);
  }};
  return {{describe(fitting.problem).with("rows", stream),
           Record().with("labels", sheet->has_labels())}};
}

Result mle(const Arguments& arguments, const Context& context) {
  const Problem problem = read_problem(arguments);
  const auto text = arguments.find(kEstimateDigits);
  const Integer digits = parse_integer("digits", text.value_or("15"));
  estimate::check_model(problem, digits);
  const Fitting fitting{problem, digits.get_si(), text.has_value()};
  if (arguments.given(kDataFile) == arguments.given(kCounts)) {
    throw BadInput("mle needs either data or data-file, and not both");
  }
  if (arguments.given(kDataFile)) return fit_file(fitting, arguments, context);
  if (arguments.given(kLabels) || arguments.given(kSkip)) {
    throw BadInput("labels and skip apply only to a data-file");
  }
  return fit_one(fitting, arguments);
}

std::vector<ResultField> mle_fields() {
  const std::vector<ResultField> fit{
      {"estimate", Type::list, "The point of the model; numbers are strings with --digits"},
      {"log_likelihood", Type::real, "The sum of u_i log x_i"},
      {"deviance", Type::real, "Twice its distance from that of the unconstrained model"},
      {"p_value", Type::real, "Asymptotic: chi-squared with one degree of freedom"},
      {"unique", Type::truth, "False if several points tie for the maximum"},
      {"proved", Type::truth, "False only for a tie that is numerical"}};
  ResultField rows{"rows", Type::list, "In place of those, for a file", fit};
  rows.members.insert(rows.members.begin(), {"label", Type::text, "If the file has labels"});
  std::vector<ResultField> all{kFieldN, kFieldD, kFieldDiagonal, kFieldData};
  all.insert(all.end(), fit.begin(), fit.end());
  all.push_back(rows);
  return all;
}

const Registration kMleCommand(
    {100,
     {"mle",
      "Fit a diagonal hypersurface to counts, and prove the maximum",
      {kN, kD, kCoefficients, kCounts, kDataFile, kLabels, kSkip, kEstimateDigits},
      mle_fields(),
      {"mle 2 2 --coefficients 1,1,-1 --data 30,41,29",
       "mle 2 3 --coefficients 1,1,-1 --data 10,20,70 --format svg"}},
     {{.name = "text", .write = render::labelled_lines("estimate"), .without = &kDataFile},
      {"csv", render::estimates_csv},
      {"json", render::spread_json},
      {.name = "svg", .write = render::estimate_svg, .without = &kDataFile}},
     mle});

}  // namespace
}  // namespace fermatml::commands

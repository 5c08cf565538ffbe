#include <utility>

#include "base/error.hpp"
#include "commands/framework/shared.hpp"
#include "commands/methods/data_file.hpp"
#include "commands/methods/warnings.hpp"
#include "fermat/estimate/estimate.hpp"
#include "input/parse.hpp"

namespace fermatml::commands {
namespace {

const Option kCounts{"data", "U", "The n + 1 counts, such as 30,41,29"};
const Option kEstimateDigits{"digits", "K", "Give each number with K correct digits (default 15)"};

/// What all rows share.
struct Fitting {
  Problem problem;
  long digits;
  bool digits_given;

  /// Returns the doubts about the test, of which it has added the warnings.
  std::vector<Doubt> add_fit(Record& fields, const Data& counts, const estimate::Fit& fit) const {
    std::vector<Doubt> doubts = doubts_about_test(counts, fit.estimate, fit.exact_maxima == 1);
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
        .add("proved", fit.proved)
        .add("warnings", warnings_for(doubts));
    return doubts;
  }
};

Result fit_one(const Fitting& fitting, const Arguments& arguments) {
  const Data counts = parse_data(arguments.require(kCounts), fitting.problem.coordinates());
  estimate::check_counts(counts);
  const estimate::Fit fit = estimate::fit(fitting.problem, counts, fitting.digits);
  Result result{{describe(fitting.problem).with("data", render::list_of(counts))}};
  const std::vector<Doubt> doubts = fitting.add_fit(result.document.fields, counts, fit);
  if (!fit.proved) {
    result.remarks = {
        "Several points seem to tie for the maximum, and this is one of them. That is "
        "numerical: no precision that was tried tells their likelihoods apart."};
  } else if (fit.maxima > 1) {
    result.remarks = {std::to_string(fit.maxima) +
                      " points tie for the maximum. The others come from this one by exchanging "
                      "states with equal counts and coefficients."};
  } else if (fit.exact_maxima > 1) {
    result.remarks = {std::to_string(fit.exact_maxima) +
                      " points tie for the maximum. They agree in these digits, and more digits "
                      "tell them apart."};
  }
  const std::string format = arguments.find("format").value_or("text");
  if (format != "text" && format != "json") {
    for (std::string& remark : remarks_for(doubts)) result.remarks.push_back(std::move(remark));
  }
  if (format == "svg") {
    if (fitting.problem.n() != 2) throw BadInput("a picture of the estimate needs n = 2");
    List curve;
    for (const auto& point : estimate::outline(fitting.problem)) {
      curve.emplace_back(List(point.begin(), point.end()));
    }
    result.document.layout.add("curve", std::move(curve));
  }
  return result;
}

Result fit_many(const Fitting& fitting, const Arguments& arguments, const Context& context) {
  const auto fit_row = [fitting](const Data& counts, Record& fields) {
    return fitting.add_fit(fields, counts, estimate::fit(fitting.problem, counts, fitting.digits));
  };
  const RowFitter fitter{static_cast<std::size_t>(fitting.problem.coordinates()), fitting.digits,
                         estimate::check_counts, fit_row};
  return fit_file(describe(fitting.problem), fitter, arguments, context);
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
  if (arguments.given(kDataFile)) return fit_many(fitting, arguments, context);
  refuse_table_options(arguments);
  return fit_one(fitting, arguments);
}

std::vector<ResultField> mle_fields() {
  const std::vector<ResultField> fit{
      {"estimate", Type::list, "The point of the model; numbers are strings with --digits"},
      {"log_likelihood", Type::real, "The sum of u_i log x_i"},
      {"deviance", Type::real, "Twice its distance from that of the unconstrained model"},
      {"p_value", Type::real, "Asymptotic: chi-squared with one degree of freedom"},
      {"unique", Type::truth, "False if several points tie for the maximum"},
      {"proved", Type::truth, "False only for a tie that is numerical"},
      {"warnings", Type::list, "Why the p-value must not be trusted; empty if nothing says so"}};
  std::vector<ResultField> all{kFieldN, kFieldD, kFieldDiagonal, kFieldData};
  all.insert(all.end(), fit.begin(), fit.end());
  for (ResultField& field : data_file_fields(fit)) all.push_back(std::move(field));
  return all;
}

std::vector<Option> mle_options() {
  std::vector<Option> options{kN, kD, kCoefficients, kCounts, kDataFile};
  options.insert(options.end(), kTableOptions.begin(), kTableOptions.end());
  options.push_back(kEstimateDigits);
  return options;
}

const Registration kMleCommand(
    {100,
     {"mle",
      "Fit a diagonal hypersurface to counts, and prove the maximum",
      mle_options(),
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

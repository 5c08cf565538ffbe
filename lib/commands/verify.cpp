#include "commands/methods/witnesses.hpp"

#include <array>

#include "base/error.hpp"
#include "commands/framework/shared.hpp"
#include "commands/methods/any_model.hpp"
#include "input/parse.hpp"

namespace fermatml::commands {
namespace {

const Option kBudget{"budget", "SECONDS", "Time for each method (default 5)"};

Record describe_testimony(const Testimony& testimony) {
  constexpr std::array kOutcomes{"done", "skipped", "stopped", "failed"};
  Record method =
      Record()
          .with("method", testimony.name)
          .with("status", std::string(kOutcomes.at(static_cast<std::size_t>(testimony.outcome))));
  if (!testimony.ml_degree) return std::move(method).with("reason", testimony.reason);
  return std::move(method)
      .with("ml_degree", *testimony.ml_degree)
      .with("seconds", rounded(testimony.seconds));
}

/// Adds what the witnesses say to the fields that describe the request.
Result compare(const std::vector<Witness>& witnesses, Record request, const Arguments& arguments,
               const Context& context) {
  const double budget = parse_seconds("budget", arguments.find(kBudget).value_or("5"));
  const auto testimonies = hear(witnesses, budget, context);
  List methods;
  long heard = 0;
  for (const Testimony& testimony : testimonies) {
    methods.emplace_back(describe_testimony(testimony));
    heard += testimony.ml_degree ? 1 : 0;
  }
  Result result{{std::move(request).with("methods", std::move(methods))}};
  for (const Testimony& testimony : testimonies) {
    if (!testimony.died) continue;
    result.remarks.push_back("the method " + testimony.name + " was stopped: " + testimony.reason);
  }
  Record& fields = result.document.fields;
  try {
    const Integer agreed = verdict(testimonies);
    fields.add("agree", true).add("ml_degree", agreed);
    result.remarks.push_back(heard == 1
                                 ? "only one method was within reach, so nothing was compared"
                                 : "all " + std::to_string(heard) + " methods that ran agree");
  } catch (const Error&) {
    fields.add("agree", false);
    result.failure = std::current_exception();
  }
  fields.add("witnesses", heard);
  return result;
}

Result verify(const Arguments& arguments, const Context& context) {
  if (!names_a_model(arguments)) {
    if (arguments.given(kSolutions))
      throw BadInput("solutions is for a model, and not for N and D");
    const Problem problem = read_problem(arguments);
    return compare(witnesses(problem), describe(problem), arguments, context);
  }
  monodromy::SearchOptions options = read_search_options(arguments);
  const AnyModel model = read_model(arguments, context);
  options.description = model.description;
  return compare(witnesses(model, options), Record(), arguments, context);
}

const Registration kVerifyCommand(
    {80,
     {"verify",
      "Compare the independent methods that are quick enough",
      with_model_options({kNUnlessModel, kDUnlessModel, kCoefficients, kBudget, kSolutions}),
      {kFieldN,
       kFieldD,
       kFieldDiagonal,
       {"methods",
        Type::list,
        "Those that apply",
        {{"method", Type::text, "Its name"},
         {"status", Type::text, "done, skipped, stopped or failed"},
         kFieldMlDegree,
         {"seconds", Type::real, "The time that it took"},
         {"reason", Type::text, "Why it has no result"}}},
       {"agree", Type::truth, "Whether there is a result, none differs and no method failed"},
       kFieldMlDegree,
       {"witnesses", Type::count, "The methods that gave a result; with 1, nothing was compared"}},
      {"verify 3 3", "verify --variables a,b,c --equations \"b^2-a*c\""}},
     {{"text", render::verdict_table}, {"json", render::json}},
     verify});

}  // namespace
}  // namespace fermatml::commands

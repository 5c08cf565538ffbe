#include <utility>

#include "base/error.hpp"
#include "commands/framework/generators.hpp"
#include "commands/framework/shared.hpp"
#include "commands/methods/any_model.hpp"
#include "commands/methods/recognition.hpp"
#include "commands/methods/solver_choice.hpp"
#include "models/sections.hpp"

namespace fermatml::commands {
namespace {

using models::Findings;
using models::Solver;

const Option kSectional{"sectional", "", "Print the sectional ML degrees"};
const Option kBidegree{"bidegree", "", "Print the bidegree of the likelihood correspondence"};
const Option kModelData{"data", "U", "Print the likelihood equations for this data instead"};
const Option kSolver{
    "solver",
    "S",
    "A Groebner basis by singular or msolve, or monodromy; auto expects the quickest",
    Use::optional,
    {"auto", "singular", "msolve", "monodromy"}};
const Option kNoRecognition{"no-recognition", "",
                            "Treat a diagonal hypersurface as any other model, without a proof"};

/// Adds what every result of this command has. `claim` is what rests on the trials.
void describe_findings(Result& result, const Findings& findings, const std::string& claim,
                       const Context& context) {
  const std::string seed = std::to_string(context.seed);
  result.document.fields.add("dimension", findings.shape.dimension)
      .add("degree", findings.shape.degree)
      .add("proved", findings.primes.empty())
      .add("seed", Integer(seed))
      .add("primes", render::list_of(findings.primes));
  if (findings.shape.trimmed) {
    result.remarks.emplace_back(
        "components inside the arrangement, on which a variable or the sum of all is zero, are "
        "left out");
  }
  if (findings.primes.empty()) return;
  const std::vector<Integer> primes(findings.primes.begin(), findings.primes.end());
  result.remarks.push_back("probabilistic, not proved: " + claim + " random choices from seed " +
                           seed + ", modulo the primes " + join(primes, ", "));
}

Result model_equations(const models::Variety& variety, const Arguments& arguments,
                       const Context& context) {
  const Data u = parse_data(arguments.require(kModelData), variety.coordinates);
  const models::LikelihoodSystem system = models::system_for(variety, u, context);
  Result result;
  describe_findings(result, system.findings,
                    system.random ? "the check of the model and the multipliers' forms rest on"
                                  : "the check of the model rests on",
                    context);
  List names;
  for (int v = 0; v < system.ideal.ring.variables(); ++v) {
    const int multiplier = v - variety.coordinates + 1;
    names.emplace_back(multiplier < 1 ? "x" + std::to_string(v) : "l" + std::to_string(multiplier));
  }
  result.document.fields.add("characteristic", 0L)
      .add("data", render::list_of(u))
      .add("variables", std::move(names))
      .add("generators", generators_of(system.ideal));
  return result;
}

void add_degrees(Result& result, const std::vector<Integer>& degrees, bool sectional) {
  Record& fields = result.document.fields;
  fields.add("ml_degree", degrees[0]);
  if (!sectional) return;
  fields.add("sectional", render::list_of(degrees))
      .add("bidegree", render::list_of(models::bidegree_from_sectional(degrees)));
}

/// For degrees from Groebner bases, or from counting.
Result describe_algebra(const Findings& findings, bool sectional, const Context& context) {
  Result result;
  add_degrees(result, findings.degrees, sectional);
  if (findings.degrees[0] == 0) {
    result.remarks.emplace_back(
        "the ML degree is 0: the model is reduced and has one dimension, but for general data the "
        "likelihood has no critical point on it");
  }
  describe_findings(result, findings, "this rests on", context);
  Record& fields = result.document.fields;
  if (findings.solver != Solver::automatic) {
    fields.add("solver", std::string(findings.solver == Solver::msolve ? "msolve" : "singular"));
  }
  fields.add("certified", render::count_of(findings.primes.empty() ? findings.degrees[0] : 0))
      .add("complete", true);
  return result;
}

/// `findings` has the shape of a variety.
Result describe_monodromy(const AnyModel& model, const Findings& findings,
                          const monodromy::Counts& counts, bool sectional, const Context& context) {
  const bool complete = counts.shortfall.empty();
  Result result;
  Record& fields = result.document.fields;
  if (counts.degrees.empty()) {
    fields.add("ml_degree", nullptr);
  } else {
    add_degrees(result, counts.degrees, sectional && complete);
  }
  if (model.variety() != nullptr) {
    describe_findings(result, findings, "the check of the model rests on", context);
  } else {
    fields.add("dimension", static_cast<long>(model.map()->variables))
        .add("degree", sectional && complete ? render::Value(counts.degrees.back()) : nullptr)
        .add("proved", false)
        .add("seed", Integer(std::to_string(counts.seed)))
        .add("primes", List());
  }
  fields.add("solver", std::string("monodromy"))
      .add("certified", counts.certified)
      .add("complete", complete)
      .add("paths", counts.paths);
  const bool none = complete && counts.certified == 0;
  if (none) {
    result.remarks.emplace_back(
        "the ML degree is 0: the Hessian is singular at random points of the model, so for general "
        "data the likelihood has no critical point on it. That is a numerical test and not a "
        "proof");
  }
  for (std::string& remark :
       remarks_on_search(model, complete && !none, counts.seed, counts.abandoned))
    result.remarks.push_back(std::move(remark));
  return result;
}

/// Text is a bare number, which must not stand for a count that is not complete.
Result ended_early(Result result, const monodromy::Counts& counts,
                   const monodromy::SearchOptions& options, const Arguments& arguments) {
  if (arguments.find("format") != "json") result.document = {};
  result.failure = std::make_exception_ptr(LimitExceeded(
      counts.degrees.empty()
          ? shortfall_message(counts.shortfall, counts.certified, options)
          : "the sectional degrees begin with " + join(counts.degrees, " ") +
                ", and the test of completeness has not passed for the next: " + counts.shortfall));
  return result;
}

Result model(const Arguments& arguments, const Context& context) {
  monodromy::SearchOptions options = read_search_options(arguments);
  const bool sectional = arguments.flag(kSectional) || arguments.flag(kBidegree);
  if ((arguments.flag(kSectional) && arguments.flag(kBidegree)) ||
      (sectional && arguments.given(kModelData))) {
    throw BadInput("model takes only one of sectional, bidegree and data");
  }
  const std::string solver = arguments.find(kSolver).value_or("auto");
  const bool by_basis = solver == "singular" || solver == "msolve";
  if (options.solutions && (by_basis || arguments.given(kModelData))) {
    throw BadInput(
        "solutions keeps the points of monodromy, so it goes with neither data nor the solvers "
        "singular and msolve");
  }
  const AnyModel model = read_model(arguments, context);
  options.description = model.description;
  const models::Variety* variety = model.variety();
  if (variety == nullptr && (by_basis || arguments.given(kModelData))) {
    throw BadInput(by_basis ? "the solver " + solver +
                                  " needs a model's equations; a parametrisation has only monodromy"
                            : "the likelihood equations need a model's equations; for the critical "
                              "points of a parametrisation, use points");
  }
  if (arguments.given(kModelData)) return model_equations(*variety, arguments, context);

  const bool monodromy_asked = solver == "monodromy" || options.solutions.has_value();
  models::Query query{sectional, solver == "singular" ? Solver::singular
                                 : solver == "msolve" ? Solver::msolve
                                                      : Solver::automatic};
  Findings findings{};
  if (variety != nullptr) {
    query.pass_over = [&](const models::Shape& shape) {
      return monodromy_asked || (!by_basis && prefers_monodromy(*variety, shape));
    };
    const bool recognise = !arguments.flag(kNoRecognition) && !monodromy_asked;
    findings =
        (recognise ? models::recognised_ml_degrees : models::ml_degrees)(*variety, query, context);
    if (!findings.degrees.empty()) return describe_algebra(findings, sectional, context);
  }
  const monodromy::Counts counts =
      count_points(checked(model, findings.shape), sectional, options, context);
  if (counts.shortfall.empty())
    return describe_monodromy(model, findings, counts, sectional, context);
  if (variety != nullptr && !monodromy_asked && !options.deadline.passed()) {
    context.channel->note("monodromy certified " + std::to_string(counts.certified) +
                          " points but did not finish, so a Groebner basis is computed");
    query.pass_over = {};
    return describe_algebra(models::ml_degrees(*variety, query, context), sectional, context);
  }
  return ended_early(describe_monodromy(model, findings, counts, sectional, context), counts,
                     options, arguments);
}

const Registration kModelCommand(
    {110,
     {"model",
      "Print the ML degree of any model; proved only if it is diagonal",
      with_model_options({kSectional, kBidegree, kModelData, kSolver, kNoRecognition, kSolutions}),
      {kFieldMlDegree,
       {"sectional", Type::list, "If asked for: the ML degrees after 0, 1, ... general cuts"},
       {"bidegree", Type::list, "With them: from the ML degree to the degree"},
       {"dimension", Type::count, "Of the projective variety, without parts in the arrangement"},
       {"degree", Type::integer,
        "Of the same; for a parametrisation, only with the sectional ML degrees"},
       {"proved", Type::truth,
        "True for a diagonal hypersurface; otherwise it is probabilistic or tested"},
       {"seed", Type::integer, "The seed that repeats the random choices"},
       {"primes", Type::list, "One for each trial"},
       {"solver", Type::text, "singular, msolve or monodromy, unless counting gave the ML degree"},
       {"certified", Type::count, "A proved lower bound on the ML degree; 0 from a Groebner basis"},
       {"complete", Type::truth, "False if the test of monodromy has not passed"},
       {"paths", Type::count, "The paths that monodromy followed"},
       {"characteristic", Type::count, "With data: 0"},
       kFieldData,
       {"variables", Type::list, "With data: the coordinates x0, ... and the multipliers l1, ..."},
       {"generators", Type::list, "With data: lists of terms [coefficient, exponents]"}},
      {"model --variables a,b,c --equations \"b^2-4*a*c\"",
       "model --parameters s,t --probabilities \"s^2, s*t, t^2\"", "model --model \"rank(3,4,2)\"",
       "model --variables a,b,c,d --equations \"a*c-b^2, b*d-c^2, a*d-b*c\" --sectional",
       "model --variables a,b,c --equations \"b^2-a*c\" --data 2,3,5 --format msolve"}},
     {{.name = "text", .write = render::bare("sectional"), .with = &kSectional},
      {.name = "text", .write = render::bare("bidegree"), .with = &kBidegree},
      {.name = "text", .write = render::bare("ml_degree"), .without = &kModelData},
      {"singular", render::ideal_for(render::Dialect::singular), &kModelData},
      {"macaulay2", render::ideal_for(render::Dialect::macaulay2), &kModelData, nullptr, "m2"},
      {"msolve", render::ideal_for(render::Dialect::msolve), &kModelData},
      {"json", render::json}},
     model});

}  // namespace
}  // namespace fermatml::commands

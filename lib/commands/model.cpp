#include <utility>

#include "base/error.hpp"
#include "commands/framework/generators.hpp"
#include "commands/framework/shared.hpp"
#include "commands/methods/recognition.hpp"
#include "input/polynomials/model_file.hpp"
#include "models/reader.hpp"
#include "models/sections.hpp"

namespace fermatml::commands {
namespace {

using models::Findings;
using models::Solver;

const Option kVariables{"variables", "NAMES", "All coordinates of the model, such as a,b,c"};
const Option kEquations{"equations", "TEXT", "Homogeneous polynomials over Q, separated by commas"};
const Option kModelFile{"file", "FILE",
                        "Both of those in a file in msolve's format; - is standard input"};
const Option kSectional{"sectional", "", "Print the sectional ML degrees"};
const Option kBidegree{"bidegree", "", "Print the bidegree of the likelihood correspondence"};
const Option kModelData{"data", "U", "Print the likelihood equations for this data instead"};
const Option kSolver{"solver",
                     "S",
                     "Whose Groebner basis to use; auto is msolve's if that is installed",
                     Use::optional,
                     {"auto", "singular", "msolve"}};
const Option kNoRecognition{"no-recognition", "",
                            "Treat a diagonal hypersurface as any other model, without a proof"};

models::Variety read_model(const Arguments& arguments, Channel& channel) {
  const bool file = arguments.given(kModelFile);
  if (file == arguments.given(kVariables) || file == arguments.given(kEquations)) {
    throw BadInput("model needs either variables and equations, or a file");
  }
  if (!file) {
    return models::read_variety(
        polynomials::option_source("variables", arguments.require(kVariables)),
        polynomials::option_source("equations", arguments.require(kEquations)), channel);
  }
  const auto entries = polynomials::read_model_file(arguments.require(kModelFile), channel);
  if (entries.size() != 2 || !entries.contains("variables") || !entries.contains("equations")) {
    throw BadInput("the file must have the entries variables and equations, and no others");
  }
  return models::read_variety(entries.at("variables"), entries.at("equations"), channel);
}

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

Result model(const Arguments& arguments, const Context& context) {
  const bool sectional = arguments.flag(kSectional);
  const bool bidegree = arguments.flag(kBidegree);
  const bool data = arguments.given(kModelData);
  if ((sectional && bidegree) || (data && (sectional || bidegree))) {
    throw BadInput("model takes only one of sectional, bidegree and data");
  }
  const models::Variety variety = read_model(arguments, *context.channel);
  if (data) return model_equations(variety, arguments, context);

  const auto name = arguments.find(kSolver);
  const Solver solver = name == "singular" ? Solver::singular
                        : name == "msolve" ? Solver::msolve
                                           : Solver::automatic;
  const auto find =
      arguments.flag(kNoRecognition) ? models::ml_degrees : models::recognised_ml_degrees;
  const Findings findings = find(variety, {sectional || bidegree, solver}, context);
  Result result{{Record().with("ml_degree", findings.degrees[0])}};
  Record& fields = result.document.fields;
  if (sectional || bidegree) {
    fields.add("sectional", render::list_of(findings.degrees))
        .add("bidegree", render::list_of(models::bidegree_from_sectional(findings.degrees)));
  }
  if (findings.degrees[0] == 0) {
    result.remarks.emplace_back(
        "the ML degree is 0: the model is reduced and has one dimension, but for general data the "
        "likelihood has no critical point on it");
  }
  describe_findings(result, findings, "this rests on", context);
  if (findings.solver != Solver::automatic) {
    fields.add("solver", std::string(findings.solver == Solver::msolve ? "msolve" : "singular"));
  }
  return result;
}

const Registration kModelCommand(
    {110,
     {"model",
      "Print the ML degree of any model; proved only if it is diagonal",
      {kVariables, kEquations, kModelFile, kSectional, kBidegree, kModelData, kSolver,
       kNoRecognition},
      {kFieldMlDegree,
       {"sectional", Type::list, "If asked for: the ML degrees after 0, 1, ... general cuts"},
       {"bidegree", Type::list, "With them: from the ML degree to the degree"},
       {"dimension", Type::count, "Of the projective variety, without parts in the arrangement"},
       {"degree", Type::integer, "Of the same"},
       {"proved", Type::truth, "True for a diagonal hypersurface; otherwise all is probabilistic"},
       {"seed", Type::integer, "The seed that repeats the random choices"},
       {"primes", Type::list, "One for each trial"},
       {"solver", Type::text, "singular or msolve, if a Groebner basis gave the ML degree"},
       {"characteristic", Type::count, "With data: 0"},
       kFieldData,
       {"variables", Type::list, "With data: the coordinates x0, ... and the multipliers l1, ..."},
       {"generators", Type::list, "With data: lists of terms [coefficient, exponents]"}},
      {"model --variables a,b,c --equations \"b^2-4*a*c\"",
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

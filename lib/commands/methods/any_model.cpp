#include "commands/methods/any_model.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "commands/framework/shared.hpp"
#include "input/parse.hpp"
#include "input/polynomials/comments.hpp"
#include "input/polynomials/expressions.hpp"
#include "input/polynomials/model_file.hpp"
#include "input/polynomials/variables.hpp"
#include "models/description/families.hpp"
#include "models/reader.hpp"

namespace fermatml::commands {
namespace {

const std::vector<Option>& model_options() {
  static const std::vector<Option> options{
      {"variables", "NAMES", "All coordinates of a model, such as a,b,c"},
      {"equations", "TEXT", "With them: homogeneous polynomials over Q, separated by commas"},
      {"parameters", "NAMES", "The parameters of a model, such as s,t"},
      {"probabilities", "TEXT", "With them: rational functions over Q, up to scale"},
      {"functions", "TEXT", "With them: the f_i of a master function, the sum of u_i log f_i"},
      {"model", "NAME",
       "One of rank, symmetric, latent, dice, loglinear, toric and tree, as in rank(4,5,2)"},
      {"file", "FILE",
       "Those options as entries name: value, or msolve's format; - is standard input"}};
  return options;
}

/// By the names of the options or of the file's entries.
polynomials::ModelFile entries_of(const Arguments& arguments, Channel& channel) {
  polynomials::ModelFile entries;
  for (const Option& option : model_options()) {
    const auto value = arguments.find(option);
    const std::string name(option.name);
    if (value && name != "file") entries.emplace(name, polynomials::option_source(name, *value));
  }
  const auto path = arguments.find("file");
  if (!path) return entries;
  if (!entries.empty())
    throw BadInput("a model is named either by a file or by other options, and not by both");
  return polynomials::read_model_file(*path, channel);
}

models::Parametrisation read_map(const polynomials::Source& parameters,
                                 const polynomials::Source& functions, Channel& channel) {
  std::vector<std::string> names = polynomials::read_variables(parameters);
  const polynomials::Tree tree =
      read_expressions(functions, names, polynomials::Grammar::functions, channel);
  if (tree.roots.empty()) throw BadInput(functions.name + " is an empty list");
  return models::parametrisation_of(tree, std::move(names), functions.name == "probabilities");
}

std::string description_of(const polynomials::Source& source) {
  std::string text = polynomials::plain_text(source);
  std::replace_if(
      text.begin(), text.end(), [](char c) { return kSpace.find(c) != std::string_view::npos; },
      ' ');
  text.erase(
      std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
      text.end());
  return abbreviate(trim(text));
}

}  // namespace

std::vector<Option> with_model_options(std::vector<Option> options) {
  options.insert(options.end(), model_options().begin(), model_options().end());
  return options;
}

bool names_a_model(const Arguments& arguments) {
  const bool named = std::any_of(model_options().begin(), model_options().end(),
                                 [&](const Option& option) { return arguments.given(option); });
  if (named && (arguments.given(kN) || arguments.given(kD) || arguments.given(kCoefficients))) {
    throw BadInput("give either N and D, with any coefficients, or a model, and not both");
  }
  if (!named && !(arguments.given(kN) && arguments.given(kD))) {
    throw BadInput(std::string("the argument ") +
                   (arguments.given(kN) ? "d is missing: D" : "n is missing: N") +
                   " is required, unless a model is named");
  }
  return named;
}

long AnyModel::states() const {
  return variety() != nullptr ? variety()->coordinates : std::ssize(map()->functions);
}

AnyModel read_model(const Arguments& arguments, const Context& context) {
  Channel& channel = *context.channel;
  const polynomials::ModelFile entries = entries_of(arguments, channel);
  const auto has_just = [&](std::initializer_list<const char*> names) {
    return entries.size() == names.size() &&
           std::all_of(names.begin(), names.end(),
                       [&](const char* name) { return entries.contains(name); });
  };
  if (has_just({"variables", "equations"})) {
    const polynomials::Source& equations = entries.at("equations");
    return {models::read_variety(entries.at("variables"), equations, channel),
            description_of(equations)};
  }
  if (has_just({"model"})) {
    const polynomials::Source& name = entries.at("model");
    return {without_redundancy(models::named_family(polynomials::plain_text(name)), context.seed),
            description_of(name)};
  }
  for (const char* kind : {"probabilities", "functions"}) {
    if (!has_just({"parameters", kind})) continue;
    return {without_redundancy(read_map(entries.at("parameters"), entries.at(kind), channel),
                               context.seed),
            description_of(entries.at(kind))};
  }
  std::string given;
  for (const auto& [name, source] : entries)
    given += (given.empty() ? "; here there are " : " and ") + name;
  throw BadInput(
      "a model needs either variables and equations, or a file, or parameters with probabilities "
      "or with functions, or model with a family's name" +
      given);
}

monodromy::SearchOptions read_search_options(const Arguments& arguments) {
  monodromy::SearchOptions options{.solutions = arguments.find(kSolutions)};
  if (const auto timeout = arguments.find("timeout"))
    options.deadline = monodromy::Deadline(parse_seconds("timeout", *timeout));
  return options;
}

monodromy::CheckedModel checked(const AnyModel& model, const models::Shape& shape) {
  if (model.map() != nullptr) return *model.map();
  return monodromy::CheckedVariety{*model.variety(), static_cast<int>(shape.dimension),
                                   shape.degree};
}

std::vector<std::string> remarks_on_search(const AnyModel& model, bool complete, std::uint64_t seed,
                                           long abandoned) {
  std::vector<std::string> remarks;
  if (complete) {
    remarks.push_back(
        "each general point that was found has a certificate, so the ML degree is proved to be at "
        "least their number. That none is missing passed a numerical test with seed " +
        std::to_string(seed) + ", which is a test and not a proof");
  }
  if (model.map() != nullptr && model.map()->fixed > 0) {
    remarks.push_back(
        "redundant parameters, which were given values: " + std::to_string(model.map()->fixed) +
        ". Their number is probabilistic, from a rank at a random point modulo a 59-bit prime");
  }
  if (abandoned > 0) {
    remarks.push_back(
        "paths of the search that reached no certified point: " + std::to_string(abandoned) +
        (complete ? ". The test does not depend on them" : ""));
  }
  return remarks;
}

std::string shortfall_message(const std::string& shortfall, long certified,
                              const monodromy::SearchOptions& options) {
  return "the ML degree is at least " + std::to_string(certified) +
         ", as so many points are certified, but the test of completeness has not passed: " +
         shortfall +
         (options.solutions ? ". The same command resumes from the file of solutions"
                            : ". With a file of solutions a run keeps its points, and the next "
                              "resumes from them");
}

}  // namespace fermatml::commands

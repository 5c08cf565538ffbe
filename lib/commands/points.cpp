#include "fermat/points/points.hpp"

#include <memory>
#include <string>

#include "base/error.hpp"
#include "commands/framework/shared.hpp"
#include "commands/methods/any_model.hpp"
#include "commands/methods/model_points.hpp"
#include "fermat/points/limits.hpp"
#include "input/parse.hpp"

namespace fermatml::commands {
namespace {

using points::CriticalPoint;
using points::CriticalPoints;

const Option kComplexData{"data", "U", "The n + 1 entries of the data, such as 2,-7,1/2,1+2i"};
const Option kSummary{"summary", "", "Print the counts and not the points"};
const Option kCertify{"certify", "",
                      "Say how many points have a certificate; they are always certified"};
const Option kRealOnly{"real", "", "List only the real points"};
const Option kOrbits{
    "orbits", "",
    "List one point for each orbit under the permutations that fix the data and the coefficients"};
const Option kDigits{"digits", "K", "Refine the points to K correct digits"};

std::optional<Integer> read_digits(const Arguments& arguments) {
  const auto text = arguments.find(kDigits);
  if (!text) return std::nullopt;
  const Integer digits = parse_integer("digits", *text);
  if (digits < 1) throw BadInput("digits must be at least 1, not " + abbreviate(*text));
  return digits;
}

/// Also checks the limits that do not depend on the data.
points::Selection read_selection(const Problem& problem, const Arguments& arguments,
                                 const Context& context) {
  points::Selection selection{arguments.flag(kRealOnly), std::nullopt, arguments.flag(kOrbits)};
  const Integer digits = read_digits(arguments).value_or(0);
  // Random data is not made for a problem that only ties would bring in reach.
  if (!arguments.find(kComplexData)) points::check_size(problem, context);
  if (arguments.find("format") == "svg") {
    if (selection.orbits) throw BadInput("a picture shows every point, so it takes no --orbits");
    points::check_plot(problem, context);
  } else if (digits > 0 && !arguments.flag(kSummary)) {
    points::check_precision(problem, digits, context);
    selection.digits = digits.get_si();
  }
  return selection;
}

Record describe_point(CriticalPoint point, const points::Selection& selection) {
  render::ComplexVector x{{}, std::move(point.precise), selection.digits.value_or(0)};
  x.parts.reserve(2 * point.x.size());
  for (const Complex& z : point.x) x.parts.insert(x.parts.end(), {z.re, z.im});
  Record record =
      Record()
          .with("coordinates", std::move(x))
          .with("multiplicity", point.multiplicity ? render::count_of(*point.multiplicity) : 1L)
          .with("certified", point.certified);
  if (point.radius) record.add("radius", render::Real{*point.radius, 3});
  if (point.orbit_size) record.add("orbit_size", std::move(*point.orbit_size));
  return record;
}

/// Adds the number of points to `listed` as they pass, with all those of their orbits.
render::Stream stream_of(const std::shared_ptr<const CriticalPoints>& found,
                         const points::Selection& selection, const std::shared_ptr<Integer>& listed,
                         const Context& context) {
  return {[=, &context](const render::Stream::Take& take) {
    found->list(selection, context, [&](std::vector<CriticalPoint> batch) -> Finish {
      List items;
      items.reserve(batch.size());
      Integer count = selection.orbits ? 0 : std::ssize(batch);
      for (CriticalPoint& point : batch) {
        if (point.orbit_size) count += *point.orbit_size;
        items.emplace_back(describe_point(std::move(point), selection));
      }
      return [&, count, step = take(std::move(items))] {
        step();
        *listed += count;
      };
    });
  }};
}

std::vector<std::string> remarks_on(const points::Tally& tally, const ComplexData& u,
                                    const Arguments& arguments) {
  std::vector<std::string> remarks;
  if (points::has_zero_sum(u)) {
    remarks.emplace_back(
        "The data has a zero sum, so the critical points are the points off the arrangement at "
        "which c_i x_i^d is proportional to u_i.");
  }
  if (tally.on_arrangement > 0) {
    remarks.push_back("Points left out because they lie on the arrangement, with multiplicity: " +
                      tally.on_arrangement.get_str() + ".");
  }
  if (tally.distinct > tally.simple) {
    remarks.push_back(
        "Multiple points, which are listed once: " +
        Integer(tally.distinct - tally.simple).get_str() +
        ". The certificate of one is a tiny ball that holds so many solutions. It does not prove "
        "that they coincide, nor that they are real.");
  }
  if (tally.certified < tally.distinct) {
    remarks.push_back("Multiple points that have no certificate, and are numerical: " +
                      Integer(tally.distinct - tally.certified).get_str() + ".");
  }
  if (arguments.flag(kCertify) && !arguments.flag(kSummary)) {
    remarks.push_back("Certified points: " + tally.certified.get_str() + " of " +
                      tally.distinct.get_str() + ".");
  }
  return remarks;
}

Result points_of_diagonal(const Arguments& arguments, const Context& context) {
  const Problem problem = read_problem(arguments);
  const auto given = arguments.find(kComplexData);
  ComplexData u = given ? parse_complex_data(*given, problem.coordinates()) : ComplexData();
  points::Selection selection = read_selection(problem, arguments, context);
  if (!given) {
    for (const Rational& entry : points::default_data(problem, context)) u.push_back({entry});
    context.channel->note("Random data from seed " + std::to_string(context.seed) + ": " +
                          to_string(u));
  }
  const bool lists = !arguments.flag(kSummary) || selection.orbits;
  const auto found = std::make_shared<const CriticalPoints>(
      problem, u, lists ? std::optional(selection) : std::nullopt, context);
  // A summary counts the real points by their orbits.
  selection.orbits = selection.orbits || !lists;
  const auto listed = std::make_shared<Integer>(0);
  const render::Stream stream = stream_of(found, selection, listed, context);

  Result result{{describe(problem).with("data", describe_data(u)),
                 Record().with("real_only", selection.real_only).with("orbits", selection.orbits)}};
  Record& fields = result.document.fields;
  if (!arguments.flag(kSummary)) {
    fields.add("points", stream);
  } else if (selection.real_only) {
    stream.produce([](const List& /*batch*/) { return [] {}; });
  }
  if (context.shard) {
    fields.add("shard", to_string(*context.shard));
    result.remarks = {"Shard " + to_string(*context.shard) +
                      " has only the simple points of its own paths. A run with the journals of "
                      "all shards checks that they are complete, and adds any others."};
  } else {
    const points::Tally& tally = found->tally();
    using render::count_of;
    fields.add("ml_degree", Integer(tally.paths - 1))
        .add("distinct", count_of(tally.distinct))
        .add("with_multiplicity", count_of(tally.with_multiplicity))
        .add("on_arrangement", count_of(tally.on_arrangement))
        .add("certified", count_of(tally.certified));
    if (arguments.flag(kOrbits)) fields.add("orbits", static_cast<long>(tally.orbits));
    if (selection.real_only) {
      fields.add("real", render::Later{[listed] { return count_of(*listed); }});
    }
    fields.add("complete", tally.complete).add("proved", tally.proved);
    result.remarks = remarks_on(tally, u, arguments);
  }
  try {
    found->require_complete();
  } catch (const Failure&) {
    result.failure = std::current_exception();
  }
  return result;
}

Result critical_points(const Arguments& arguments, const Context& context) {
  if (!names_a_model(arguments)) {
    if (arguments.given(kSolutions))
      throw BadInput("solutions is for a model; N and D need none, and resume by a journal");
    return points_of_diagonal(arguments, context);
  }
  if (arguments.flag(kOrbits)) throw BadInput("orbits is for N and D, and not for a model");
  return points_of_model(
      arguments,
      {arguments.find(kComplexData), arguments.flag(kSummary), arguments.flag(kRealOnly),
       arguments.flag(kCertify), read_digits(arguments)},
      context);
}

const Registration kPointsCommand(
    {90,
     {"points",
      "Find every critical point",
      with_model_options({kNUnlessModel, kDUnlessModel, kCoefficients, kComplexData, kSummary,
                          kOrbits, kCertify, kRealOnly, kDigits, kJournal, kShard, kSolutions}),
      {kFieldN,
       kFieldD,
       kFieldDiagonal,
       kFieldData,
       {"parameter_names", Type::list, "For a parametrised model"},
       {"points",
        Type::list,
        "The distinct points, unless --summary is given",
        {{"coordinates", Type::list, "Pairs [re, im] that sum to 1; strings with --digits"},
         {"multiplicity", Type::count, "The solutions that it stands for"},
         {"certified", Type::truth, "Whether it has a certificate"},
         {"radius", Type::real, "Of the ball that holds a multiple point's solutions"},
         {"orbit_size", Type::integer, "The points that it stands for, with --orbits"},
         {"parameters", Type::list, "For a parametrised model: pairs [re, im], or null"},
         {"real", Type::truth, "For a model: whether the point is real"},
         {"positive", Type::truth, "For a model: whether it is real and positive"}}},
       kFieldMlDegree,
       {"distinct", Type::count, "The critical points found"},
       {"with_multiplicity", Type::count, "The sum of their multiplicities"},
       {"on_arrangement", Type::count, "The points left out, with multiplicity"},
       {"certified", Type::count, "The points that have a certificate"},
       {"orbits", Type::count, "The orbits of the distinct points, with --orbits"},
       {"real", Type::count, "The real points, with --real or for a model"},
       {"positive", Type::count, "For a model: the certified points that are real and positive"},
       {"lost", Type::count, "For a model: the paths whose ends are not known"},
       {"complete", Type::truth, "Whether the multiplicities add up to the ML degree"},
       {"proved", Type::truth,
        "Whether it is complete by a proof, and every point has a certificate"},
       {"shard", Type::text, "K/TOTAL, in place of the counts"}},
      {"points 2 3 --data 2,3,5", "points 8 3 --summary", "points 2 3 --data 1+2i,3,5",
       "points 2 3 --coefficients 1,1,-1 --data 2,3,5", "points 3 3 --data 1,1,2,2 --orbits",
       "points --model \"dice(2,2,4)\" --data 51,18,73,25,75 --real"}},
     {{.name = "text", .write = render::labelled_lines("ml_degree"), .with = &kSummary},
      {.name = "csv", .write = render::points_csv, .without = &kSummary},
      {"json", render::spread_json},
      {.name = "csv", .write = render::csv_row("ml_degree"), .with = &kSummary},
      {.name = "svg", .write = render::points_svg, .without = &kSummary}},
     critical_points});

}  // namespace
}  // namespace fermatml::commands

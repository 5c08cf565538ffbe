#include "points/points.hpp"

#include <memory>
#include <string>

#include "commands/framework/shared.hpp"
#include "model/error.hpp"
#include "model/parse.hpp"
#include "points/limits.hpp"

namespace fermatml::commands {
namespace {

using points::CriticalPoint;
using points::CriticalPoints;

const Option kComplexData{"data", "U", "The n + 1 entries of the data, such as 2,-7,1/2,1+2i"};
const Option kSummary{"summary", "", "Print the counts and not the points"};
const Option kCertify{"certify", "",
                      "Say how many points have a certificate; they are always certified"};
const Option kRealOnly{"real", "", "List only the real points"};
const Option kDigits{"digits", "K", "Refine the points to K correct digits"};

/// Also checks that the points asked for are within the limits.
points::Selection read_selection(const Problem& problem, const Arguments& arguments,
                                 const Context& context) {
  points::Selection selection{arguments.flag(kRealOnly), std::nullopt};
  Integer digits = 0;
  if (const auto text = arguments.find(kDigits)) {
    digits = parse_integer("digits", *text);
    if (digits < 1) throw BadInput("digits must be at least 1, not " + abbreviate(*text));
  }
  points::check_size(problem, context);
  if (arguments.find("format") == "svg") {
    points::check_plot(problem, context);
  } else if (digits > 0 && !arguments.flag(kSummary)) {
    points::check_digits(problem, digits, context);
    selection.digits = digits.get_si();
  }
  return selection;
}

Record describe_point(CriticalPoint point, const points::Selection& selection) {
  render::ComplexVector x{{}, std::move(point.precise), selection.digits.value_or(0)};
  x.parts.reserve(2 * point.x.size());
  for (const points::Complex& z : point.x) x.parts.insert(x.parts.end(), {z.re, z.im});
  Record record = Record()
                      .with("coordinates", std::move(x))
                      .with("multiplicity", point.multiplicity)
                      .with("certified", point.certified);
  if (point.radius) record.add("radius", render::Real{*point.radius, 3});
  return record;
}

/// Real entries stay rationals, which every ring of a host can hold.
List describe_data(const ComplexData& u) {
  List entries;
  for (const GaussianRational& entry : u) {
    entry.im == 0 ? entries.emplace_back(entry.re) : entries.emplace_back(entry);
  }
  return entries;
}

/// Adds the number of points to `listed` as they pass.
render::Stream stream_of(const std::shared_ptr<const CriticalPoints>& found,
                         const points::Selection& selection, const std::shared_ptr<long>& listed,
                         const Context& context) {
  return {[=, &context](const render::Stream::Take& take) {
    found->list(selection, context, [&](std::vector<CriticalPoint> batch) -> points::Finish {
      List items;
      items.reserve(batch.size());
      for (CriticalPoint& point : batch) {
        items.emplace_back(describe_point(std::move(point), selection));
      }
      return [&, count = std::ssize(batch), step = take(std::move(items))] {
        step();
        *listed += count;
      };
    });
  }};
}

std::vector<std::string> remarks_on(const points::Tally& tally, const Arguments& arguments) {
  std::vector<std::string> remarks;
  if (tally.on_arrangement > 0) {
    remarks.push_back("Points left out because they lie on the arrangement, with multiplicity: " +
                      std::to_string(tally.on_arrangement) + ".");
  }
  if (tally.distinct > tally.simple) {
    remarks.push_back(
        "Multiple points, which are listed once: " + std::to_string(tally.distinct - tally.simple) +
        ". The certificate of one is a tiny ball that holds so many solutions. It does not prove "
        "that they coincide, nor that they are real.");
  }
  if (tally.certified < tally.distinct) {
    remarks.push_back("Multiple points that have no certificate, and are numerical: " +
                      std::to_string(tally.distinct - tally.certified) + ".");
  }
  if (arguments.flag(kCertify) && !arguments.flag(kSummary)) {
    remarks.push_back("Certified points: " + std::to_string(tally.certified) + " of " +
                      std::to_string(tally.distinct) + ".");
  }
  return remarks;
}

Result critical_points(const Arguments& arguments, const Context& context) {
  const Problem problem = read_problem(arguments);
  const auto given = arguments.find(kComplexData);
  ComplexData u = given ? parse_complex_data(*given, problem.coordinates()) : ComplexData();
  const points::Selection selection = read_selection(problem, arguments, context);
  if (!given) {
    for (const Rational& entry : points::default_data(problem, context)) u.push_back({entry});
    context.channel->note("Random data from seed " + std::to_string(context.seed) + ": " +
                          to_string(u));
  }
  const auto found = std::make_shared<const CriticalPoints>(problem, u, context);
  const auto listed = std::make_shared<long>(0);
  const render::Stream stream = stream_of(found, selection, listed, context);

  Result result{{describe(problem).with("data", describe_data(u)),
                 Record().with("real_only", selection.real_only)}};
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
    const auto count = [](std::uint64_t number) { return static_cast<long>(number); };
    fields.add("ml_degree", Integer(count(tally.paths) - 1))
        .add("distinct", count(tally.distinct))
        .add("with_multiplicity", count(tally.with_multiplicity))
        .add("on_arrangement", count(tally.on_arrangement))
        .add("certified", count(tally.certified));
    if (selection.real_only) fields.add("real", render::Later{[listed] { return *listed; }});
    fields.add("complete", tally.complete).add("proved", tally.proved);
    result.remarks = remarks_on(tally, arguments);
  }
  try {
    found->require_complete();
  } catch (const Failure&) {
    result.failure = std::current_exception();
  }
  return result;
}

const Registration kPointsCommand(
    {90,
     {"points",
      "Find every critical point",
      {kN, kD, kComplexData, kSummary, kCertify, kRealOnly, kDigits, kJournal, kShard},
      {kFieldN,
       kFieldD,
       kFieldData,
       {"points",
        Type::list,
        "The distinct points, unless --summary is given",
        {{"coordinates", Type::list, "Pairs [re, im] that sum to 1; strings with --digits"},
         {"multiplicity", Type::count, "The solutions that it stands for"},
         {"certified", Type::truth, "Whether it has a certificate"},
         {"radius", Type::real, "Of the ball that holds a multiple point's solutions"}}},
       kFieldMlDegree,
       {"distinct", Type::count, "The critical points found"},
       {"with_multiplicity", Type::count, "The sum of their multiplicities"},
       {"on_arrangement", Type::count, "The points left out, with multiplicity"},
       {"certified", Type::count, "The points that have a certificate"},
       {"real", Type::count, "The real points, with --real"},
       {"complete", Type::truth, "Whether the multiplicities add up to the ML degree"},
       {"proved", Type::truth, "Whether it is complete, and every point has a certificate"},
       {"shard", Type::text, "K/TOTAL, in place of the counts"}},
      {"points 2 3 --data 2,3,5", "points 8 3 --summary", "points 2 3 --data 1+2i,3,5"}},
     {{.name = "text", .write = render::labelled_lines("ml_degree"), .with = &kSummary},
      {.name = "csv", .write = render::points_csv, .without = &kSummary},
      {"json", render::spread_json},
      {.name = "csv", .write = render::csv_row("ml_degree"), .with = &kSummary},
      {.name = "svg", .write = render::points_svg, .without = &kSummary}},
     critical_points});

}  // namespace
}  // namespace fermatml::commands

#include "commands/methods/model_points.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "base/error.hpp"
#include "base/threads.hpp"
#include "commands/methods/any_model.hpp"
#include "commands/methods/recognition.hpp"
#include "input/parse.hpp"
#include "models/monodromy/data_points.hpp"
#include "numbers/gaussian.hpp"

namespace fermatml::commands {
namespace {

using monodromy::Account;
using monodromy::ListedPoint;

/// A limit is within about 10^-8 of its last sample.
constexpr long kDigitsOfLimits = 6;

/// The points refer to their system, and so stay with it.
struct Solved {
  monodromy::GeneralPoints general;
  std::optional<monodromy::DataPoints> points = {};
};

ComplexData read_or_draw_data(const PointsWanted& wanted, long states, const Context& context) {
  if (!wanted.data) {
    ComplexData u = to_complex(random_data(states, context.seed, 1000));
    context.channel->note("Random data from seed " + std::to_string(context.seed) + ": " +
                          to_string(u));
    return u;
  }
  if (const auto entries = std::ssize(parse_list("data", *wanted.data, states));
      entries != states) {
    throw BadInput("data has the wrong length: the model has " + std::to_string(states) +
                   " states, and the data " + std::to_string(entries) + " entries");
  }
  return parse_complex_data(*wanted.data, states);
}

/// Null if a number is not finite.
render::Value vector_of(const Balls& numbers, long digits) {
  render::ComplexVector vector{{}, {}, digits};
  bool fits_doubles = digits == 0;
  for (const Ball& z : numbers) {
    if (!z.finite()) return nullptr;
    const Complex value = z.approximate();
    vector.parts.insert(vector.parts.end(), {value.re, value.im});
    fits_doubles = fits_doubles && (std::isnormal(std::hypot(value.re, value.im)) ||
                                    acb_contains_zero(z.get()) != 0);
  }
  for (std::size_t k = 0; k < numbers.size() && !fits_doubles; ++k) {
    vector.precise.push_back(to_dyadic(arb_midref(acb_realref(numbers[k].get()))));
    vector.precise.push_back(to_dyadic(arb_midref(acb_imagref(numbers[k].get()))));
  }
  return vector;
}

Record describe_listed(const ListedPoint& point, long digits, bool has_parameters) {
  render::Value coordinates = vector_of(point.coordinates, digits);
  if (!point.certified) {
    // JSON holds all points alike: as strings with --digits, and otherwise as numbers.
    coordinates = vector_of(point.coordinates, std::min(digits, kDigitsOfLimits));
  }
  Record record = Record()
                      .with("coordinates", std::move(coordinates))
                      .with("multiplicity", point.multiplicity)
                      .with("certified", point.certified);
  if (has_parameters)
    record.add("parameters", point.certified ? vector_of(point.parameters, digits) : nullptr);
  return std::move(record).with("real", point.real).with("positive", point.positive);
}

render::Stream stream_of_listed(const std::shared_ptr<const Solved>& solved,
                                const PointsWanted& wanted, bool has_parameters,
                                const Context& context) {
  const long digits = wanted.digits.value_or(0).get_si();
  // 3.33 bits make a digit, and a few more keep the rounding within one unit.
  const std::optional<long> bits = digits > 0 ? std::optional(digits * 10 / 3 + 8) : std::nullopt;
  const std::size_t size = bits ? 4 : 256;
  return {[=, real_only = wanted.real_only, &context](const render::Stream::Take& take) {
    const monodromy::DataPoints& points = solved->points.value();
    run_in_order((points.size() + size - 1) / size, context.jobs, [&](std::size_t batch) {
      List items;
      for (const ListedPoint& point : points.list(batch * size, size, bits, real_only)) {
        items.emplace_back(describe_listed(point, digits, has_parameters));
      }
      return take(std::move(items));
    });
  }};
}

void add_account(Result& result, const Account& account, const monodromy::GeneralPoints& general) {
  result.document.fields
      .add("ml_degree", general.complete() ? render::Value(Integer(general.hub().size())) : nullptr)
      .add("distinct", account.certified + account.limits)
      .add("with_multiplicity", account.certified + account.paths_to_limits)
      .add("on_arrangement", account.on_arrangement)
      .add("certified", account.certified)
      .add("real", account.real)
      .add("positive", account.positive)
      .add("lost", account.lost)
      .add("complete", general.complete() && account.lost == 0)
      .add("proved", false);
  const auto remark = [&](long count, const std::string& what, const std::string& more) {
    if (count > 0) result.remarks.push_back(what + ": " + std::to_string(count) + ". " + more);
  };
  remark(account.on_arrangement, "The data is special. Paths that end on the arrangement",
         "That is numerical, and not proved.");
  remark(account.limits, "The data is special. Limits of paths that have no certificate",
         "They are numerical, to about 6 digits, and are listed with their numbers of paths as "
         "multiplicities. Such a limit is a multiple critical point, one of infinitely many, a "
         "singular point of the model or of its parametrisation, or a point with no finite "
         "parameters.");
  remark(account.real_if_complete, "Real points whose parameters are not real",
         "That they are real rests on the test of completeness, and is not proved.");
}

}  // namespace

List describe_data(const ComplexData& u) {
  List entries;
  for (const GaussianRational& entry : u) {
    entry.im == 0 ? entries.emplace_back(entry.re) : entries.emplace_back(entry);
  }
  return entries;
}

Result points_of_model(const Arguments& arguments, const PointsWanted& wanted,
                       const Context& context) {
  monodromy::SearchOptions options = read_search_options(arguments);
  const AnyModel model = read_model(arguments, context);
  options.description = model.description;
  if (const auto obstacle = Budget(context).obstacle(wanted.digits.value_or(0).get_d(),
                                                     {100000, "digits", Cap::fixed})) {
    refuse("that precision", *obstacle, "");
  }
  const ComplexData u = read_or_draw_data(wanted, model.states(), context);
  monodromy::DataPoints::check_data(u);
  const models::Findings findings = model.variety() != nullptr
                                        ? models::recognised_shape(*model.variety(), context)
                                        : models::Findings{};

  const auto solved = std::make_shared<Solved>(
      Solved{general_points_of(checked(model, findings.shape), options, context)});
  const monodromy::GeneralPoints& general = solved->general;
  const auto known = static_cast<long>(general.hub().size());
  const auto incomplete = [&] {
    return LimitExceeded(shortfall_message(general.shortfall(), known, options));
  };
  // Journals number the paths, which needs them all.
  if (!general.complete() &&
      (options.deadline.passed() || context.shard || !context.journals.empty()))
    throw incomplete();
  const Account& account = solved->points.emplace(general, u, options.deadline, context).account();

  const std::vector<std::string> names =
      model.map() != nullptr ? model.map()->names : std::vector<std::string>();
  Result result{{Record().with("n", model.states() - 1).with("data", describe_data(u)),
                 Record()
                     .with("real_only", wanted.real_only)
                     .with("orbits", false)
                     .with("model", model.description)},
                remarks_on_search(model, general.complete(), general.seed(), general.abandoned())};
  Record& fields = result.document.fields;
  if (!names.empty()) fields.add("parameter_names", render::list_of(names));
  if (!wanted.summary)
    fields.add("points", stream_of_listed(solved, wanted, !names.empty(), context));
  if (context.shard) {
    fields.add("shard", to_string(*context.shard));
    result.remarks.push_back(
        "Shard " + to_string(*context.shard) +
        " has only the simple points of its own paths. A run with the journals of all shards "
        "checks that they are complete, and adds any others.");
    return result;
  }
  add_account(result, account, general);
  if (wanted.says_certified && !wanted.summary) {
    result.remarks.push_back("Certified points: " + std::to_string(account.certified) + " of " +
                             std::to_string(account.certified + account.limits) + ".");
  }
  if (!general.complete()) {
    result.failure = std::make_exception_ptr(incomplete());
  } else if (account.lost != 0) {
    result.failure = std::make_exception_ptr(
        Failure("the ends of the paths do not add up to the ML degree, " + std::to_string(known) +
                ", but differ from it by " + std::to_string(std::abs(account.lost)) +
                ". The certified points are right, but others may be missing"));
  }
  return result;
}

}  // namespace fermatml::commands

#include "commands/methods/witnesses.hpp"

#include "algebra/kernel.hpp"
#include "base/error.hpp"
#include "base/stopwatch.hpp"
#include "base/task_died.hpp"
#include "commands/methods/recognition.hpp"
#include "fermat/points/points.hpp"
#include "fermat/recount/recount.hpp"
#include "fermat/strategies/degree.hpp"

namespace fermatml {
namespace {

Testimony hear_one(const Witness& witness, double budget, const Context& context) {
  using enum Testimony::Outcome;
  if (!(witness.estimated_seconds <= budget)) {
    return {witness.name, skipped, std::nullopt, 0, "estimated to exceed the budget"};
  }
  Context quiet = context;
  quiet.channel = Context().channel;
  const Stopwatch stopwatch;
  try {
    const auto result =
        context.executor->run_within(budget, [&] { return witness.compute(quiet).get_str(); });
    if (result) return {witness.name, done, Integer(*result), stopwatch.seconds(), ""};
    return {witness.name, stopped, std::nullopt, stopwatch.seconds(), "exceeded the budget"};
  } catch (const TaskDied& death) {
    // It gave no result, so it says nothing against the others.
    return {witness.name, stopped, std::nullopt, stopwatch.seconds(), death.what(), true};
  } catch (const Error& error) {
    return {witness.name, error.status() == Status::limit ? skipped : failed, std::nullopt,
            stopwatch.seconds(), error.what()};
  }
}

}  // namespace

std::vector<Witness> witnesses(const Problem& problem) {
  std::vector<Witness> all;
  for (int number = static_cast<int>(Strategy::counting); number >= 1; --number) {
    const auto strategy = static_cast<Strategy>(number);
    if (!applies(problem, strategy)) continue;
    all.push_back({std::string(name_of(strategy)), estimated_cost(problem, strategy).seconds(),
                   [&problem, strategy](const Context& context) {
                     return ml_degree(problem, Method{strategy}, context);
                   }});
  }
  if (problem.is_fermat()) {
    all.insert(all.begin() + 1, {"recount", counting::recount_cost(problem).seconds(),
                                 [&problem](const Context& context) {
                                   return counting::recount(problem, context);
                                 }});
  }
  all.push_back(
      {"model-probabilistic", models::estimated_seconds(problem),
       [&problem](const Context& context) {
         const models::Query query{.solver = models::Solver::singular};
         return models::ml_degrees(models::as_variety(problem), query, context).degrees[0];
       }});
  all.push_back(
      {"points", points::cost_of_count(problem).seconds(),
       [&problem](const Context& context) { return points::count_certified(problem, context); }});
  return all;
}

std::vector<Witness> witnesses(const commands::AnyModel& model,
                               const monodromy::SearchOptions& options) {
  // The time of neither a basis nor a search can be told in advance, so each is tried until it is
  // stopped.
  std::vector<Witness> all;
  const models::Variety* variety = model.variety();
  if (variety != nullptr && models::as_diagonal(*variety)) {
    all.push_back({"counting", 0, [variety](const Context& context) {
                     return models::recognised_ml_degrees(*variety, {}, context).degrees[0];
                   }});
  }
  if (variety != nullptr) {
    all.push_back({"groebner-probabilistic", 0, [variety](const Context& context) {
                     return models::ml_degrees(*variety, {}, context).degrees[0];
                   }});
  }
  all.push_back({"monodromy-tested", 0, [&model, &options](const Context& context) {
                   const models::Shape shape =
                       model.variety() != nullptr
                           ? models::recognised_shape(*model.variety(), context).shape
                           : models::Shape{};
                   const monodromy::Counts counts =
                       count_points(checked(model, shape), false, options, context);
                   if (counts.degrees.empty())
                     throw LimitExceeded(
                         commands::shortfall_message(counts.shortfall, counts.certified, options));
                   return counts.degrees[0];
                 }});
  return all;
}

std::vector<Testimony> hear(const std::vector<Witness>& witnesses, double budget,
                            const Context& context) {
  kernel::initialise();
  std::vector<Testimony> testimonies;
  for (const Witness& witness : witnesses) {
    context.channel->progress(testimonies.size(), witnesses.size(), "methods");
    testimonies.push_back(hear_one(witness, budget, context));
  }
  return testimonies;
}

Integer verdict(const std::vector<Testimony>& testimonies) {
  const Testimony* first = nullptr;
  for (const Testimony& testimony : testimonies) {
    if (testimony.outcome == Testimony::Outcome::failed) {
      throw Failure("the method " + testimony.name + " failed: " + testimony.reason);
    }
    if (!testimony.ml_degree) continue;
    if (first == nullptr) first = &testimony;
    if (testimony.ml_degree != first->ml_degree) {
      throw Failure("the methods " + first->name + " and " + testimony.name + " disagree");
    }
  }
  if (first == nullptr) {
    for (const Testimony& testimony : testimonies) {
      if (testimony.died) throw LimitExceeded("no method gave a result, and " + testimony.reason);
    }
    throw LimitExceeded(
        "no method is within reach of the time budget and the limits; --budget raises the one, and "
        "--no-limits lifts the others");
  }
  return *first->ml_degree;
}

}  // namespace fermatml

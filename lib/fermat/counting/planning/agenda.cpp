#include "fermat/counting/planning/agenda.hpp"

#include <cmath>
#include <map>

#include "base/search.hpp"

namespace fermatml::counting {
namespace {

/// Once a refusal is certain, judging more columns than this would only delay it.
constexpr std::size_t kMostJudged = 100000;

double digits_of(const Integer& d) { return log2_of(d) * std::log10(2); }

/// Converting a huge d to decimal just to abbreviate it would delay the refusal.
std::string describe(const Integer& d) {
  constexpr double kLongest = 40;
  if (digits_of(d) < kLongest) return "d = " + d.get_str();
  return "a d of about " + std::to_string(std::lround(digits_of(d))) + " digits";
}

}  // namespace

Agenda make_agenda(long n_first, long n_last, const std::vector<Integer>& degrees,
                   const Context& context) {
  const long last = n_last + 1;
  const double total_n = 0.5 * (n_first + n_last) * (n_last - n_first + 1);
  double all_digits = 0;
  for (const Integer& d : degrees) all_digits += total_n * digits_of(d);
  const Budget budget(context);
  const std::optional<Obstacle> too_long = length_obstacle(0, all_digits, budget);

  const auto memory = static_cast<double>(context.memory);
  Agenda agenda;
  std::map<Primes, std::size_t> places;
  double total_digits = 0;
  for (const Integer& d : degrees) {
    total_digits += total_n * digits_of(d);
    agenda.obstacle = length_obstacle(n_last * digits_of(d), total_digits, budget);
    if (too_long && agenda.admitted == kMostJudged) agenda.obstacle = too_long;
    if (agenda.obstacle) break;

    const Column column{n_first + 1, last, d - 1, prime_factors(d - 1, last)};
    const auto [place, fresh] = places.try_emplace(column.primes, agenda.families.size());
    if (fresh) {
      agenda.families.emplace_back().primes = column.primes;
      agenda.families.back().counts = choose_summation(column.primes, last, memory);
    }
    Family& family = agenda.families[place->second];
    const auto [route, cost] = choose_route(column, family.counts.cost, memory);
    family.indices.push_back(agenda.admitted);
    family.routes.push_back(route);
    family.costs.push_back(cost);

    const bool first_to_need = !family.needs_counts && needs_counts(route, column.primes);
    const double operations = cost.operations + (first_to_need ? family.counts.cost.operations : 0);
    family.needs_counts |= first_to_need;
    const double bytes = (family.needs_counts ? family.counts.cost + cost : cost).bytes();
    family.cost = {family.cost.operations + operations, std::max(family.cost.shared_bytes, bytes)};
    agenda.operations += operations;
    // The memory for orbits rests on a model of their number, and has a meter.
    const Summation summation = family.counts.summation;
    const bool modelled = summation == Summation::orbits || summation == Summation::clusters;
    const double sure_bytes = modelled ? cost.bytes() : bytes;
    agenda.obstacle = budget.obstacle({agenda.operations, bytes}, sure_bytes);
    if (agenda.obstacle) break;
    ++agenda.admitted;
  }
  return agenda;
}

void refuse_columns(long n_first, long n_last, const std::vector<Integer>& degrees,
                    const Agenda& agenda, const Context& context) {
  const Integer& d = degrees[agenda.admitted];
  Context limited = context;
  limited.limits = true;
  const long reach = largest_fitting(n_last + 1, [&](long n) {
    return !make_agenda(std::min(n_first, n), n, {d}, limited).obstacle;
  });

  const std::string rows =
      "n = " + (n_first < n_last ? std::to_string(n_first) + ".." : "") + std::to_string(n_last);
  const std::string columns =
      degrees.size() == 1 ? describe(d) : std::to_string(degrees.size()) + " values of d";
  std::string advice =
      reach < 2 ? "Only a smaller d is in reach, or more memory is needed"
                : "For " + describe(d) + ", n up to " + std::to_string(reach) + " is in reach";
  if (agenda.admitted > 0) {
    const std::string start = "The columns before " + describe(d) + " are in reach together";
    advice = reach == n_last ? start : start + ". " + advice;
  }
  refuse("counting for " + rows + " and " + columns, agenda.obstacle.value_or(Obstacle{}), advice);
}

}  // namespace fermatml::counting

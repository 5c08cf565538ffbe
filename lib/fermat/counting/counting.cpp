#include "fermat/counting/counting.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "base/error.hpp"
#include "base/progress.hpp"
#include "fermat/counting/diagonal.hpp"
#include "fermat/counting/planning/agenda.hpp"
#include "fermat/counting/planning/parallel.hpp"

namespace fermatml::counting {
namespace {

/// Turns each V into (d^N - V) / m - 1. Scaling by a root moves every tuple but the zero tuple, so
/// the division is exact.
void to_ml_degrees(const Column& column, std::vector<Integer>& values) {
  const Integer d = column.m + 1;
  Integer all = power(d, column.first - 1);
  Integer remainder;
  for (Integer& value : values) {
    all *= d;
    value = all - value;
    mpz_tdiv_qr(value.get_mpz_t(), remainder.get_mpz_t(), value.get_mpz_t(), column.m.get_mpz_t());
    if (remainder != 0 || value < 2) {
      throw Failure("internal error: a count of tuples fails its check modulo d - 1");
    }
    --value;
  }
}

/// Hands finished columns to the caller one at a time, and none after the caller has thrown.
class Delivery {
 public:
  Delivery(const ColumnDone& done, std::size_t total, Channel& channel)
      : done_(done), total_(total), progress_(channel, total, "columns") {}

  void deliver(std::size_t index, std::vector<Integer> values) {
    const std::lock_guard lock(mutex_);
    if (error_) std::rethrow_exception(error_);
    try {
      done_(index, std::move(values));
    } catch (...) {
      error_ = std::current_exception();
      throw;
    }
    if (total_ > 1) progress_.step();
  }

 private:
  const ColumnDone& done_;
  std::size_t total_;
  Progress progress_;
  std::mutex mutex_;
  std::exception_ptr error_;
};

}  // namespace

void columns(long n_first, long n_last, const std::vector<Integer>& degrees, const Context& context,
             const ColumnDone& done) {
  if (checked_dimension(n_first) > checked_dimension(n_last)) {
    throw BadInput("the range of n is empty");
  }
  // A Problem checks its degree.
  if (!degrees.empty())
    static_cast<void>(Problem(n_last, *std::min_element(degrees.begin(), degrees.end())));
  const Agenda agenda = make_agenda(n_first, n_last, degrees, context);
  if (agenda.obstacle) refuse_columns(n_first, n_last, degrees, agenda, context);

  Delivery delivery(done, degrees.size(), *context.channel);
  std::vector<Cost> costs;
  costs.reserve(agenda.families.size());
  for (const Family& family : agenda.families) costs.push_back(family.cost);
  share_out(costs, context, [&](std::size_t place, const Context& for_family) {
    const Family& family = agenda.families[place];
    std::vector<Integer> counts;
    if (family.needs_counts) {
      counts = vanishing_counts(family.primes, n_last + 1, family.counts.summation,
                                fitted(for_family, family.counts.cost));
    }
    share_out(family.costs, for_family, [&](std::size_t i, const Context& for_column) {
      const Column column{n_first + 1, n_last + 1, degrees[family.indices[i]] - 1, family.primes};
      std::vector<Integer> values =
          count_tuples(column, family.routes[i], counts, fitted(for_column, family.costs[i]));
      to_ml_degrees(column, values);
      delivery.deliver(family.indices[i], std::move(values));
    });
  });
}

Integer ml_degree(const Problem& problem, const Context& context) {
  if (!problem.is_fermat()) {
    std::vector<Integer> values{diagonal_tuples(problem, problem.coefficients(), context)};
    to_ml_degrees({problem.coordinates(), problem.coordinates(), problem.m(), {}}, values);
    return values[0];
  }
  Integer result;
  columns(problem.n(), problem.n(), {problem.d()}, context,
          [&](std::size_t, std::vector<Integer> values) { result = std::move(values[0]); });
  return result;
}

Cost estimated_cost(const Problem& problem) {
  if (!problem.is_fermat()) return diagonal_cost(problem);
  const Agenda agenda = make_agenda(problem.n(), problem.n(), {problem.d()}, Context());
  // A result that is too long is turned away before it has a family.
  return agenda.families.empty() ? kImpossible : agenda.families[0].cost;
}

}  // namespace fermatml::counting

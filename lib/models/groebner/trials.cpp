#include "models/groebner/trials.hpp"

#include <map>

#include "models/groebner/shape.hpp"

namespace fermatml::models {

Agreement agree(const Executor::Task& trial, const Context& context) {
  constexpr std::size_t kMostTrials = 8;
  std::map<std::string, std::size_t> votes;
  std::size_t cast = 0;
  for (std::size_t first = 0; first < kMostTrials; first += 2) {
    const auto vote = [&](std::size_t index) -> std::string {
      try {
        return "+" + trial(first + index);
      } catch (const BadInput& fault) {
        return std::string("-") + fault.what();
      } catch (const Unlucky&) {
        return "";
      }
    };
    std::size_t finished = first;
    context.channel->progress(finished, first + 2, "trials");
    context.executor->run(2, context.jobs, vote, [&](std::size_t, const std::string& outcome) {
      context.channel->progress(++finished, first + 2, "trials");
      if (outcome.empty()) return;
      ++votes[outcome];
      ++cast;
    });
    for (const auto& [outcome, count] : votes) {
      if (count < cast - count + 2) continue;
      if (outcome[0] == '-') throw BadInput(outcome.substr(1));
      return {outcome.substr(1), finished};
    }
  }
  throw Failure("eight random choices of a prime and data did not agree on a result");
}

}  // namespace fermatml::models

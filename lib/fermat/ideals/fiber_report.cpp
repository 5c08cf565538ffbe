#include "fermat/ideals/fiber_report.hpp"

namespace fermatml {

bool vanishes(const Rational& value, long p) {
  return p == 0 ? value == 0 : value.get_num() % p == 0;
}

void give_reasons(FiberReport& report, const Data& u, long p, const std::vector<long>& zero_sum) {
  std::vector<std::string>& reasons = report.reasons;
  const Integer absorbed = report.whole.degree - report.on_hyperplane.degree - report.fiber.degree;
  if (vanishes(sum(u), p)) {
    reasons.emplace_back(
        "The data has a zero sum, so the likelihood function has no pole on L = 0. More solutions "
        "lie there than for other data, and the fiber does not give the ML degree.");
  } else if (absorbed != 0) {
    std::string terms;
    for (const long i : zero_sum)
      terms.append(terms.empty() ? "u_" : " + u_").append(std::to_string(i));
    reasons.push_back(
        "The data has a zero partial sum: " + (terms.empty() ? "a sum of some entries" : terms) +
        " = 0. That makes points on L = 0 multiple, and they take " + absorbed.get_str() +
        " from the fiber.");
  }
  std::string zeros;
  for (std::size_t i = 0; i < u.size(); ++i) {
    if (u[i] == 0) zeros.append("u_").append(std::to_string(i)).append(" = ");
  }
  if (!zeros.empty()) {
    reasons.push_back("The data has a zero entry: " + zeros +
                      "0. Points of the fiber can then have a zero coordinate, and those are not "
                      "critical points.");
  }
}

}  // namespace fermatml

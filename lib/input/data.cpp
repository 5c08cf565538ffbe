#include "input/data.hpp"

#include <algorithm>
#include <random>

#include "base/error.hpp"
#include "input/parse.hpp"

namespace fermatml {

Data parse_data(std::string_view text, long coordinates) {
  return real_parts("data", parse_complex_data(text, coordinates));
}

ComplexData parse_complex_data(std::string_view text, long coordinates) {
  ComplexData u = parse_list("data", text, coordinates);
  if (static_cast<long>(u.size()) != coordinates) {
    throw BadInput("data has the wrong length: it must have n + 1 = " +
                   std::to_string(coordinates) + " entries, not " + std::to_string(u.size()));
  }
  if (std::all_of(u.begin(), u.end(), [](const auto& z) { return z.re == 0 && z.im == 0; })) {
    throw BadInput("data must not be all zeros: it is a point of projective space");
  }
  return u;
}

Data random_data(long coordinates, std::uint64_t seed, std::uint64_t largest) {
  // The standard fixes this generator's output, but not that of its distributions.
  std::mt19937_64 generator(seed);
  Data u;
  for (long i = 0; i < coordinates; ++i) {
    u.emplace_back(static_cast<unsigned long>(1 + generator() % largest));
  }
  return u;
}

Rational sum(const Data& u) {
  Rational total = 0;
  for (const Rational& entry : u) total += entry;
  return total;
}

std::string to_string(const Data& u) { return join(u, ","); }

std::string to_string(const ComplexData& u) {
  std::string text;
  for (const GaussianRational& z : u) text.append(text.empty() ? "" : ",").append(to_string(z));
  return text;
}

}  // namespace fermatml

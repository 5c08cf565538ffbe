#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <complex>
#include <sstream>
#include <string>
#include <vector>

#include "commands/framework/command.hpp"
#include "fermat/points/equations/system.hpp"
#include "fermat/points/listing.hpp"
#include "fermat/points/tracking/batch.hpp"
#include "support/errors.hpp"
#include "support/recorder.hpp"

namespace fermatml::points {

inline System make_system(long d, const std::string& data,
                          const Routines& routines = *supported_routines().front()) {
  const long n = std::count(data.begin(), data.end(), ',');
  return {Problem(n, d), parse_complex_data(data, n + 1), routines};
}

inline Problem make_problem(long d, const std::string& coefficients) {
  const long n = std::count(coefficients.begin(), coefficients.end(), ',');
  return {n, d, parse_data(coefficients, n + 1)};
}

inline System make_diagonal(long d, const std::string& coefficients, const std::string& data,
                            const Routines& routines = *supported_routines().front()) {
  const Problem problem = make_problem(d, coefficients);
  return {problem, parse_complex_data(data, problem.coordinates()), routines};
}

/// The same with one path for each orbit.
inline System with_ties(const System& system) {
  return {system.problem, system.data, find_ties(system.problem, system.data), system.routines};
}

/// The counts of a point without ties.
inline Counts ones(const System& system) { return Counts(system.size, 1); }

inline Tuple written_out(const Digits& digits) { return {digits, Counts(digits.size(), 1)}; }

inline std::vector<CriticalPoint> listed(const Census& census, const Selection& selection = {}) {
  std::vector<CriticalPoint> all;
  list_points(census, selection, {}, [&](std::vector<CriticalPoint> batch) -> Finish {
    return [&all, batch = std::move(batch)] { all.insert(all.end(), batch.begin(), batch.end()); };
  });
  return all;
}

inline void run_points(const Arguments& arguments, const Context& context) {
  commands::run(commands::checked_command("points", arguments), arguments, context);
}

/// The command's output.
inline std::string run(const Arguments& arguments, const Context& context = {}) {
  testing::Recorder recorder;
  recorder.context = context;
  recorder.context.channel = &recorder;
  run_points(arguments, recorder.context);
  return recorder.output;
}

/// The lines after the header.
inline std::vector<std::string> rows(const std::string& csv) {
  std::istringstream input(csv);
  std::vector<std::string> lines;
  for (std::string line; std::getline(input, line);) lines.push_back(line);
  lines.erase(lines.begin());
  return lines;
}

using Coordinates = std::vector<std::complex<double>>;

inline Coordinates coordinates(std::string row) {
  std::replace(row.begin(), row.end(), ',', ' ');
  std::istringstream input(row);
  Coordinates x;
  for (double re = 0, im = 0; input >> re >> im;) x.emplace_back(re, im);
  return x;
}

/// The two lists hold the same points in the same order, up to rounding.
inline void expect_same_points(const std::vector<std::string>& a,
                               const std::vector<std::string>& b) {
  ASSERT_EQ(a.size(), b.size());
  for (std::size_t k = 0; k < a.size(); ++k) {
    const Coordinates x = coordinates(a[k]);
    const Coordinates y = coordinates(b[k]);
    for (std::size_t i = 0; i < x.size(); ++i) {
      ASSERT_LT(std::abs(x[i] - y[i]), 2e-9 * std::abs(x[i])) << a[k] << "\n" << b[k];
    }
  }
}

}  // namespace fermatml::points

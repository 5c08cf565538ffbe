#pragma once

#include <string>

#include "model/context.hpp"
#include "model/data.hpp"
#include "model/problem.hpp"
#include "points/points.hpp"

namespace fermatml::points {

struct Request {
  Problem problem;
  /// As the user gave it, not scaled.
  Data data;
  /// "csv", "json", "svg" for the points, or "text" for a summary.
  std::string format;
  bool summary = false;
  bool certify = false;
  Selection selection;
};

/// Writes the result in one of the formats of docs/points.md, which are public interface. If it is
/// incomplete, writes what there is and then throws Failure.
void report(const CriticalPoints& census, const Request& request, const Context& context);

}  // namespace fermatml::points

#include "models/monodromy/degrees.hpp"

namespace fermatml::monodromy {
namespace {

GeneralPoints points_of_section(const CheckedModel& model, int cuts, const SearchOptions& options,
                                const Context& context) {
  const auto* variety = std::get_if<CheckedVariety>(&model);
  if (variety != nullptr) {
    if (const auto obstacle = obstacle_for(*variety, context))
      refuse("monodromy for this model", *obstacle, "");
  }
  const auto quest = [&](std::uint64_t seed) {
    if (variety != nullptr) return quest_for(*variety, seed, cuts);
    // The last section is finite, and no data moves its points. But taking a general hyperplane out
    // of a curve adds the curve's degree to its ML degree, which is minus an Euler characteristic.
    const auto& map = std::get<models::Parametrisation>(model);
    const bool last = cuts > 0 && cuts == map.variables;
    return quest_for(map, seed, last ? cuts - 1 : cuts, last);
  };
  return {quest, options, context};
}

}  // namespace

int dimension_of(const CheckedModel& model) {
  const auto* variety = std::get_if<CheckedVariety>(&model);
  return variety != nullptr ? variety->dimension
                            : std::get<models::Parametrisation>(model).variables;
}

GeneralPoints general_points_of(const CheckedModel& model, const SearchOptions& options,
                                const Context& context) {
  return points_of_section(model, 0, options, context);
}

Counts count_points(const CheckedModel& model, bool sectional, const SearchOptions& options,
                    const Context& context) {
  const int dimension = dimension_of(model);
  const auto* variety = std::get_if<CheckedVariety>(&model);
  Counts counts;
  for (int cuts = 0; cuts <= (sectional ? dimension : 0); ++cuts) {
    const bool last = cuts > 0 && cuts == dimension;
    if (last && variety != nullptr) {
      counts.degrees.push_back(variety->degree);
      break;
    }
    const GeneralPoints points = points_of_section(
        model, cuts, cuts == 0 ? options : SearchOptions{options.deadline}, context);
    const auto found = static_cast<long>(points.hub().size());
    if (cuts == 0) {
      counts.certified = found;
      counts.seed = points.seed();
    }
    counts.paths += points.paths();
    counts.abandoned += points.abandoned();
    counts.shortfall = points.shortfall();
    if (!points.complete()) break;
    counts.degrees.push_back(last ? Integer(found - counts.degrees.back()) : Integer(found));
  }
  return counts;
}

}  // namespace fermatml::monodromy

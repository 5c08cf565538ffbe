#pragma once

#include <string>
#include <variant>
#include <vector>

#include "commands/framework/command.hpp"
#include "models/description/parametrisation.hpp"
#include "models/groebner/degrees.hpp"
#include "models/monodromy/degrees.hpp"

// The options that name a model, which the commands `model`, `points` and `verify` share.
namespace fermatml::commands {

inline const Option kSolutions{"solutions", "FILE",
                               "Keep the model's general points here, and resume from them"};

/// These options, and then those that name a model.
std::vector<Option> with_model_options(std::vector<Option> options);

/// N and D, for a command that takes a model in their place.
inline const Option kNUnlessModel{"n", "N",
                                  "Dimension of the projective space, unless a model is named",
                                  Use::positional_or_absent};
inline const Option kDUnlessModel{"d", "D", "Degree, at least 2, of any size: 7 or 10^30+1",
                                  Use::positional_or_absent};

/// Whether the arguments name a model. Throws BadInput if they also have N, D or coefficients, or
/// if they have neither.
bool names_a_model(const Arguments& arguments);

struct AnyModel {
  /// A parametrisation has no redundant variable.
  std::variant<models::Variety, models::Parametrisation> form;
  /// In a few words, on one line.
  std::string description;

  const models::Variety* variety() const { return std::get_if<models::Variety>(&form); }
  const models::Parametrisation* map() const { return std::get_if<models::Parametrisation>(&form); }
  long states() const;
};

/// Throws BadInput and LimitExceeded.
AnyModel read_model(const Arguments& arguments, const Context& context);

/// From --timeout and --solutions. Call it first, as it starts the clock.
monodromy::SearchOptions read_search_options(const Arguments& arguments);

/// With the shape that Groebner bases found, for a variety.
monodromy::CheckedModel checked(const AnyModel& model, const models::Shape& shape);

/// What a count by monodromy rests on.
std::vector<std::string> remarks_on_search(const AnyModel& model, bool complete, std::uint64_t seed,
                                           long abandoned);

/// The message for a search that ended early.
std::string shortfall_message(const std::string& shortfall, long certified,
                              const monodromy::SearchOptions& options);

}  // namespace fermatml::commands

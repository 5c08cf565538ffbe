#include "points/points.hpp"

#include <string>

#include "commands/commands.hpp"
#include "commands/report.hpp"
#include "model/error.hpp"
#include "model/parse.hpp"
#include "points/limits.hpp"

namespace fermatml::commands {
namespace {

points::Request read_request(const Arguments& arguments, const Context& context) {
  const bool summary = arguments.flag("summary");
  points::Request request{arguments.problem(),
                          {},
                          summary ? arguments.choice("format", {"text", "json", "csv"})
                                  : arguments.choice("format", {"csv", "json", "svg"}),
                          summary,
                          arguments.flag("certify"),
                          {arguments.flag("real"), std::nullopt}};
  const auto data = arguments.find("data");
  if (data) request.data = parse_data(*data, request.problem.coordinates());
  Integer digits = 0;
  if (const auto text = arguments.find("digits")) {
    digits = parse_integer("digits", *text);
    if (digits < 1) throw BadInput("digits must be at least 1, not " + abbreviate(*text));
  }
  points::check_size(request.problem, context);
  if (request.format == "svg") {
    points::check_plot(request.problem, context);
  } else if (digits > 0 && !summary) {
    points::check_digits(request.problem, digits, context);
    request.selection.digits = digits.get_si();
  }
  if (!data) {
    request.data = points::default_data(request.problem, context);
    context.channel->note("Random data from seed " + std::to_string(context.seed) + ": " +
                          to_string(request.data));
  }
  return request;
}

}  // namespace

void points(const Arguments& arguments, const Context& context) {
  const points::Request request = read_request(arguments, context);
  points::report(points::CriticalPoints(request.problem, request.data, context), request, context);
}

}  // namespace fermatml::commands

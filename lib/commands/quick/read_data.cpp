// For the hosts' wrappers, which leave it to the engine to read data that is given as a string.

#include "commands/framework/shared.hpp"
#include "input/data.hpp"
#include "input/parse.hpp"

namespace fermatml::commands {
namespace {

Result read_data(const Arguments& arguments, const Context& /*context*/) {
  const std::string text = arguments.require(kData);
  if (!arguments.find(kN)) {
    return {{Record().with("length", std::ssize(parse_list("data", text)))}};
  }
  const long n = checked_dimension(parse_integer("n", arguments.require(kN)));
  return {{Record().with("data", render::list_of(parse_data(text, n + 1)))}};
}

const Registration kReadDataCommand({1000,
                                     {"read-data",
                                      "",
                                      {kN, kData},
                                      {kFieldData,
                                       {"length", Type::count, "Without n, the number of entries"}},
                                      {}},
                                     {{"json", render::json}},
                                     read_data});

}  // namespace
}  // namespace fermatml::commands

#pragma once

#include <exception>
#include <list>
#include <string>
#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "commands/framework/arguments.hpp"
#include "commands/framework/declaration.hpp"
#include "render/render.hpp"

namespace fermatml::commands {

using render::List;
using render::Record;

struct Result {
  /// With no fields, nothing is written.
  render::Document document;
  /// Notes that follow the output.
  std::vector<std::string> remarks = {};
  /// Thrown last, for a result that is worth showing although it falls short.
  std::exception_ptr failure = nullptr;
};

struct Format {
  std::string_view name;
  render::Renderer write;
  /// An option that must be given for this format to apply, and one that must not be.
  const Option* with = nullptr;
  const Option* without = nullptr;
  /// Another name that it answers to.
  std::string_view alias = {};
};

struct Command {
  /// Its place in the help.
  int place;
  Declaration declaration;
  /// The first that applies is the default.
  std::vector<Format> formats;
  Result (*compute)(const Arguments&, const Context&);
};

/// A command's file defines one of these, and nothing else needs to know of it.
struct Registration {
  explicit Registration(Command command);
};

/// In the order of the help. This loads the part of the engine that has the rest of them.
const std::list<Command>& all();

/// The options that every command takes.
const std::vector<Option>& common_options();

/// Throws BadInput for an unknown command, or for arguments that its declaration does not allow.
const Command& checked_command(std::string_view name, const Arguments& arguments);

/// Computes the result, checks it against its declaration, and writes it to the context's channel.
void run(const Command& command, const Arguments& arguments, const Context& context);

}  // namespace fermatml::commands

#include "commands/framework/command.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/load.hpp"
#include "base/text.hpp"

namespace fermatml::commands {
namespace {

using Names = std::vector<std::string_view>;

std::list<Command>& registry() {
  static std::list<Command> commands;
  return commands;
}

std::string listed(const Names& names, std::string_view separator) {
  std::string text;
  for (const auto name : names) text.append(text.empty() ? "" : separator).append(name);
  return text;
}

[[noreturn]] void not_among(std::string_view name, const Names& allowed, std::string_view value) {
  throw BadInput(std::string(name) + " must be one of " + listed(allowed, ", ") + "; not " +
                 cite(value));
}

const Command& named(std::string_view name) {
  // The quick commands are there from the start.
  for (const Command& command : registry()) {
    if (command.declaration.name == name) return command;
  }
  Names names;
  for (const Command& command : all()) {
    if (command.declaration.name == name) return command;
    if (!command.declaration.summary.empty()) names.push_back(command.declaration.name);
  }
  throw BadInput("unknown command " + cite(name) + "; it must be one of " + listed(names, ", "));
}

void check_value(const Option& option, const Arguments& arguments) {
  if (option.use == Use::required) arguments.require(option);
  if (option.placeholder.empty()) arguments.flag(option);
  const auto value = arguments.find(option);
  if (!value || option.choices.empty() || option.open) return;
  if (std::count(option.choices.begin(), option.choices.end(), *value) == 0) {
    not_among(option.name, option.choices, *value);
  }
}

render::Renderer renderer_for(const Command& command, const Arguments& arguments) {
  const auto asked = arguments.find("format");
  // The hosts share one form. Each adds its name, so that advice can be in its own words.
  if (asked == "host-value:singular" || asked == "host-value:macaulay2") return render::host_value;
  Names allowed;
  for (const Format& format : command.formats) {
    if (format.with != nullptr && !arguments.given(*format.with)) continue;
    if (format.without != nullptr && arguments.given(*format.without)) continue;
    if (!asked || asked == format.name || (!asked->empty() && asked == format.alias)) {
      return format.write;
    }
    allowed.push_back(format.name);
  }
  not_among("format", allowed, asked.value_or(""));
}

template <class... T>
bool holds(const render::Value& value) {
  return (... || (value.if_is<T>() != nullptr));
}

bool has_type(const render::Value& value, Type type) {
  switch (type) {
    case Type::truth:
      return holds<bool>(value);
    case Type::count:
      return holds<long, Integer, render::Later>(value);
    case Type::integer:
      return holds<Integer>(value);
    case Type::real:
      return holds<double, render::Real>(value);
    case Type::text:
      return holds<std::string>(value);
    default:
      return holds<List, render::Stream, render::ComplexVector, std::vector<int>>(value);
  }
}

void check_fields(const Record& record, const std::vector<ResultField>& declared) {
  auto field = declared.begin();
  for (const auto& [name, value] : record.entries()) {
    while (field != declared.end() && field->name != name) ++field;
    if (field == declared.end() ||
        !(has_type(value, field->type) || holds<std::nullptr_t>(value))) {
      throw Failure("internal error: the field " + std::string(name) + " is not as declared");
    }
    const auto* items = value.if_is<List>();
    if (items == nullptr || field->members.empty()) continue;
    for (const render::Value& item : *items) check_fields(item.as<Record>(), field->members);
  }
}

}  // namespace

Registration::Registration(Command command) {
  Option format{"format", "F", "Output format; the first is the default", Use::optional, {}, true};
  // Those that need a flag come last, as they are not the default.
  for (const bool conditional : {false, true}) {
    for (const Format& each : command.formats) {
      const bool known = std::count(format.choices.begin(), format.choices.end(), each.name) > 0;
      if (!known && conditional == (each.with != nullptr)) format.choices.push_back(each.name);
    }
  }
  command.declaration.options.push_back(std::move(format));
  const auto later = std::find_if(registry().begin(), registry().end(), [&](const Command& other) {
    return other.place > command.place;
  });
  registry().insert(later, std::move(command));
}

const std::list<Command>& all() {
  [[maybe_unused]] static const void* const loaded = load_part("engine", "fermatml_part_version");
  return registry();
}

const Command& checked_command(std::string_view name, const Arguments& arguments) {
  const Command& command = named(name);
  std::vector<const Option*> options;
  for (const auto* group : {&command.declaration.options, &common_options()}) {
    for (const Option& option : *group) options.push_back(&option);
  }
  for (const Arguments::Entry& entry : arguments.entries()) {
    const auto matches = [&](const Option* option) { return option->name == entry.first; };
    if (std::any_of(options.begin(), options.end(), matches)) continue;
    Names names;
    for (const Option* option : options) {
      if (option->use != Use::internal) names.push_back(option->name);
    }
    throw BadInput(std::string(name) + " takes no argument " + cite(entry.first) +
                   "; it takes: " + listed(names, " "));
  }
  for (const Option* option : options) check_value(*option, arguments);
  return command;
}

void run(const Command& command, const Arguments& arguments, const Context& context) {
  const render::Renderer write = renderer_for(command, arguments);
  const Result result = command.compute(arguments, context);
  check_fields(result.document.fields, command.declaration.fields);
  if (!result.document.fields.entries().empty()) write(result.document, *context.channel);
  for (const std::string& remark : result.remarks) context.channel->note(remark);
  if (result.failure) std::rethrow_exception(result.failure);
}

}  // namespace fermatml::commands

#include <array>
#include <sstream>

#include "writers.hpp"

namespace fermatml::cli {
namespace {

std::string roff(std::string_view text) {
  std::string escaped;
  for (const char c : text) escaped.append(c == '-' ? "\\" : "").push_back(c);
  return escaped;
}

void describe(std::ostream& out, const Option& option) {
  out << ".TP\n";
  if (!option.is_positional()) out << "\\fB\\-\\-" << roff(option.name) << "\\fR ";
  out << "\\fI" << option.placeholder << "\\fR\n" << roff(option.help);
  if (option.use == Use::required) out << " (required)";
  for (const auto& choice : option.choices) {
    out << (&choice == option.choices.data() ? ": " : " ") << roff(choice);
  }
  out << ".\n";
}

void describe(std::ostream& out, const std::vector<commands::ResultField>& fields) {
  constexpr std::array kTypes{"boolean", "number", "integer as a string",
                              "number",  "string", "list"};
  out << ".RS\n";
  for (const commands::ResultField& field : fields) {
    out << ".TP\n\\fB" << field.name << "\\fR (" << kTypes.at(static_cast<std::size_t>(field.type))
        << ")\n"
        << roff(field.help) << ".\n";
    if (!field.members.empty()) describe(out, field.members);
  }
  out << ".RE\n";
}

}  // namespace

std::string man_page(const Declarations& all, const std::vector<Option>& common) {
  std::ostringstream out;
  out << ".TH FERMATML 1 \"\" \"FermatML " FERMATML_VERSION "\"\n.ad l\n.nh\n"
      << ".SH NAME\nfermatml \\- " << commands::kPurpose << "\n.SH SYNOPSIS\n"
      << ".B fermatml\n.I COMMAND ARGUMENTS\n.RI [ OPTIONS ]\n.SH DESCRIPTION\n"
      << "Results go to standard output; progress and messages go to standard error.\n"
      << ".SH COMMANDS\n";
  for (const Declaration& command : all) {
    out << ".SS " << command.name;
    for (const Option& option : command.options) {
      if (option.is_positional()) out << ' ' << option.placeholder;
    }
    out << '\n' << command.summary << ".\n";
    for (const Option& option : command.options) describe(out, option);
    out << ".PP\nFields in JSON:\n";
    describe(out, command.fields);
  }
  out << ".SH OPTIONS OF EVERY COMMAND\n";
  for (const Option& option : common) describe(out, option);
  out << ".SH EXIT STATUS\n" << commands::kExitStatuses << ".\n.SH EXAMPLES\n.nf\n";
  for (const Declaration& command : all) {
    for (const auto example : command.examples) out << "fermatml " << roff(example) << '\n';
  }
  out << ".fi\n.SH AUTHORS\nThe FermatML developers.\n.SH SEE ALSO\n"
      << "The manual is in share/doc/fermatml under the install prefix.\n";
  return out.str();
}

}  // namespace fermatml::cli

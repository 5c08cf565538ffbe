#include "input/tables/window.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "base/text.hpp"
#include "input/tables/cells.hpp"
#include "input/tables/words.hpp"

namespace fermatml::tables {
namespace {

std::optional<char> declared_in(std::string_view line) {
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || lower_case(line.substr(0, 4)) != "sep=") return std::nullopt;
  if (line.find_first_not_of("\" \t,;", 5) != std::string_view::npos) return std::nullopt;
  return line[4];
}

/// Whether a line might be a row, whatever the separator: it has a number, and is no sentence.
bool may_be_row(const Line& line) {
  if (line.text.starts_with("# ") && starts_with_letter(uncommented(line.text))) return false;
  return std::any_of(kSeparators.begin(), kSeparators.end(), [&](char separator) {
    const Cells cells = split_cells(line.text, separator);
    const auto is_count = [](const Cell& cell) { return cell.numeric() || cell.kind == Kind::gap; };
    return std::count_if(cells.begin(), cells.end(), is_count) > (separator == ' ' ? 1 : 0);
  });
}

/// How a separator fares on a window.
struct Votes {
  /// Lines with two numbers or more, and with enough for a row.
  std::size_t numeric = 0;
  std::size_t full = 0;
  /// The first line that has a number with a space in it.
  long spaced = 0;
};

Votes votes_for(char separator, const Window& window, std::size_t states, long after) {
  Votes votes;
  for (const Line& line : window.lines) {
    if (line.number <= after ||
        line.text.find_first_of(separator == ' ' ? " \t" : std::string(1, separator)) ==
            std::string::npos ||
        is_comment(line.text, separator, states)) {
      continue;
    }
    const Cells cells = split_cells(line.text, separator);
    const std::size_t numbers = count_numeric(cells);
    votes.numeric += numbers >= 2 ? 1 : 0;
    votes.full += numbers >= states ? 1 : 0;
    for (const Cell& cell : cells) {
      const bool spaced =
          cell.numeric() && !cell.quoted && cell.text.find(' ') != std::string::npos;
      if (spaced && votes.spaced == 0) votes.spaced = line.number;
    }
  }
  return votes;
}

}  // namespace

Window read_window(Lines& lines, const Options& options) {
  // Long lines fill the window sooner, but a title, a header and two rows always fit.
  constexpr std::size_t kWindowBytes = 1 << 20;
  constexpr std::size_t kFewestLines = 4;
  const long stated = std::max(options.skip, options.header.value_or(0));
  Window window;
  std::size_t bytes = 0;
  const auto holds = [&](std::size_t share) {
    return window.lines.size() * share >= kWindowLines ||
           (bytes * share >= kWindowBytes && window.lines.size() * share >= kFewestLines);
  };
  for (bool preamble = true; preamble || !holds(1);) {
    auto line = lines.next();
    if (!line) break;
    if (is_blank(line->text)) {
      const bool rule = line->text.find('-') != std::string::npos;
      window.framed = window.framed || (rule && trim(line->text).find_first_of("|+") == 0);
      continue;
    }
    if (const auto separator = preamble ? declared_in(line->text) : std::nullopt) {
      window.declared_separator = separator;
      continue;
    }
    if (line->number <= options.skip) {
      if (options.header > 0 && line->number > options.header) continue;
      window.lines.clear();
      bytes = 0;
    }
    // A preamble takes at most half of the window.
    while (preamble && holds(2) && window.lines.front().number != options.header) {
      bytes -= window.lines.front().text.size();
      window.dropped += window.lines.front().number > options.skip ? 1 : 0;
      window.lines.pop_front();
    }
    preamble = preamble && (line->number <= stated || (!options.header && !may_be_row(*line)));
    bytes += line->text.size();
    window.lines.push_back(std::move(*line));
  }
  for (Line& line : window.lines) window.unframe(line);
  return window;
}

void Window::unframe(Line& line) const {
  if (framed && trim(line.text).starts_with('|')) line.text.erase(0, line.text.find('|') + 1);
}

char find_separator(const Window& window, std::size_t states, const Options& options) {
  if (options.separator) return *options.separator;
  if (window.declared_separator) return *window.declared_separator;
  const long after = std::max(options.skip, options.header.value_or(0));
  const Votes comma = votes_for(',', window, states, after);
  const Votes space = votes_for(' ', window, states, after);
  // Commas and spaces also stand within labels and numbers. The others seldom do, so they win even
  // where their rows are too short: "plot 1<tab>17<tab>19" has two counts.
  char best = 0;
  std::size_t most = 0;
  for (const char separator : {'\t', ';', '|'}) {
    const std::size_t rows = votes_for(separator, window, states, after).numeric;
    if (rows > most) best = separator;
    most = std::max(most, rows);
  }
  if (most > 0 && 2 * most >= std::max(comma.full, space.full)) return best;
  if (comma.spaced > 0 && comma.full > 0 && space.full >= comma.full) {
    reject(comma.spaced, "its cells may be separated by commas or by spaces. Give " +
                             options.spell("separator", "comma") + " or " +
                             options.spell("separator", "space"));
  }
  if (comma.full + space.full == 0) return space.numeric > comma.numeric ? ' ' : ',';
  return space.full > comma.full ? ' ' : ',';
}

}  // namespace fermatml::tables

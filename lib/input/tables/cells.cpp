#include "input/tables/cells.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/text.hpp"
#include "input/tables/numerals.hpp"
#include "input/tables/words.hpp"

namespace fermatml::tables {
namespace {

/// Takes a cell in quotes from the front, if only spaces stand between it and the next separator.
std::optional<Cell> take_quoted(std::string_view& rest, std::string_view marks) {
  Cell cell{"", true};
  for (std::size_t at = 1; at < rest.size(); ++at) {
    if (rest[at] == '"' && (++at == rest.size() || rest[at] != '"')) {
      if (!trim(rest.substr(at, rest.find_first_of(marks, at) - at)).empty()) break;
      rest.remove_prefix(at);
      return cell;
    }
    cell.text += rest[at];
  }
  return std::nullopt;
}

Kind kind_of(std::string_view written) {
  if (all_digits(written)) return written.empty() ? Kind::empty : Kind::number;
  // No fraction, but a genotype as VCF writes it.
  if (written == "0/0") return Kind::text;
  std::string text = in_ascii_digits(written);
  if (text.empty()) return Kind::empty;
  const bool percentage = text.back() == '%';
  if (percentage) text.pop_back();
  if (plain_numeral(text, '.') || plain_numeral(text, ',')) {
    return percentage ? Kind::percentage : Kind::number;
  }
  return marks_gap(text) ? Kind::gap : Kind::text;
}

}  // namespace

Cells split_cells(std::string_view line, char separator) {
  const std::string_view marks = separator == ' ' ? kSpace : std::string_view(&separator, 1);
  std::string_view rest = separator == ' ' ? trim(line) : line;
  Cells cells;
  for (bool more = true; more;) {
    rest.remove_prefix(
        std::min(rest.find_first_not_of(separator == ' ' ? kSpace : " "), rest.size()));
    if (separator == ' ' && rest.starts_with("# ") && !cells.empty() && cells.back().numeric())
      break;
    auto quoted = rest.starts_with('"') ? take_quoted(rest, marks) : std::nullopt;
    const auto end = std::min(rest.find_first_of(marks), rest.size());
    cells.push_back(quoted ? std::move(*quoted) : Cell{std::string(trim(rest.substr(0, end)))});
    cells.back().kind = kind_of(cells.back().text);
    more = end < rest.size();
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return cells;
}

void join_leading_words(Cells& cells) {
  const auto after = std::find_if(cells.begin(), cells.end(), [](const Cell& cell) {
    return cell.kind != Kind::text || cell.quoted;
  });
  if (after - cells.begin() < 2 || after == cells.end()) return;
  for (auto word = cells.begin() + 1; word != after; ++word) cells[0].text += " " + word->text;
  cells.erase(cells.begin() + 1, after);
}

bool is_spoilt_count(const Cell& cell) {
  return cell.kind == Kind::gap || (cell.kind == Kind::text && !starts_with_letter(cell.text) &&
                                    cell.text.find_first_of("0123456789") != std::string::npos);
}

const Cell& cell_at(const Cells& cells, std::size_t column) {
  static const Cell empty;
  return column < cells.size() ? cells[column] : empty;
}

std::size_t filled_begin(const Cells& cells) {
  std::size_t begin = 0;
  while (begin < cells.size() && !cells[begin].filled()) ++begin;
  return begin;
}

std::size_t filled_end(const Cells& cells) {
  std::size_t end = cells.size();
  while (end > 0 && !cells[end - 1].filled()) --end;
  return end;
}

std::size_t count_filled(const Cells& cells) {
  return std::count_if(cells.begin(), cells.end(), [](const Cell& cell) { return cell.filled(); });
}

std::size_t count_numeric(const Cells& cells) {
  return std::count_if(cells.begin(), cells.end(), [](const Cell& cell) { return cell.numeric(); });
}

bool is_blank(std::string_view line) {
  if (line.find_first_of("0123456789") != std::string_view::npos) return false;
  const std::string text = to_ascii(line);
  if (text.starts_with("```")) return true;
  if (text.find_first_not_of(" \t,;|\"") == std::string::npos) return true;
  const auto has = [&](const char* part) { return text.find(part) != std::string::npos; };
  return text.find_first_not_of(" \t|+-=:") == std::string::npos &&
         (has("---") || has("===") || has(":-") || has("-:") || has("-|-"));
}

bool is_comment(std::string_view line, char separator, std::size_t fewest) {
  if (!trim(line).starts_with('#')) return false;
  const Cells cells = split_cells(line, separator);
  const Cell& first = cell_at(cells, filled_begin(cells));
  if (first.kind == Kind::gap && first.text != "###") return false;
  const bool label =
      first.text.size() > 1 && (first.text[1] != ' ' || all_digits(first.text.substr(2)));
  return !label || count_numeric(cells) < fewest;
}

std::string_view uncommented(std::string_view line) {
  return line.substr(std::min(line.find_first_not_of("# "), line.size()));
}

}  // namespace fermatml::tables

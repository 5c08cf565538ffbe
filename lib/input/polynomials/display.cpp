#include "input/polynomials/display.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/text.hpp"

namespace fermatml::polynomials {
namespace {

bool has_only(std::string_view row, std::string_view characters) {
  return row.find_first_not_of(characters) == std::string_view::npos;
}

bool is_script(const Transcript& row) { return has_only(row.text, "0123456789, "); }

/// Appends the columns from `begin` to `end` of a row, without spaces.
void append_script(Transcript& flat, const Transcript& row, std::size_t begin, std::size_t end) {
  for (std::size_t at = begin; at < end; ++at) {
    if (row.text[at] != ' ') flat.append(row, at, at + 1);
  }
}

/// Appends the rows between two rules. False unless each digit above and below has its place.
bool append_flat(std::vector<Transcript> rows, Transcript& flat) {
  if (rows.empty() || !is_script(rows[0])) rows.emplace(rows.begin());
  if (rows.size() < 2 || rows.size() > 3) return false;
  rows.resize(3);
  if (!is_script(rows[2])) return false;
  const std::size_t first = rows[1].text.find_first_not_of(' ');
  const std::size_t width =
      std::max({rows[0].text.size(), rows[1].text.size(), rows[2].text.size()}) + 1;
  const Span last = rows[1].origins.back();
  for (Transcript& row : rows) row.append(std::string(width - row.text.size(), ' '), last);
  const std::string_view above = rows[0].text;
  const std::string_view line = rows[1].text;
  const std::string_view below = rows[2].text;

  // A piece is a fraction's bar, the scripts of one factor, or one plain character.
  for (std::size_t at = 0, end = 0; at < width; at = end) {
    end = std::max(
        {line.find_first_not_of('-', at), above.find(' ', at), below.find(' ', at), at + 1});
    const std::string_view middle = line.substr(at, end - at);
    const std::string_view top = trim(above.substr(at, end - at));
    const std::string_view bottom = trim(below.substr(at, end - at));
    const Span here = rows[1].origins[at];
    if (!all_digits(top)) return false;
    if (top.empty() && bottom.empty()) {
      if (at >= first) flat.append(rows[1], at, end);
    } else if (has_only(middle, "-") && !top.empty() && !bottom.empty() && all_digits(bottom)) {
      append_script(flat, rows[0], at, end);
      flat.append("/", here);
      append_script(flat, rows[2], at, end);
      flat.append(is_letter(line[end]) ? "*" : "", here);
    } else if (has_only(middle, " ") && at > 0 && !is_among(line[at - 1], " +-*/^,=([{")) {
      const bool several = !all_digits(bottom);
      flat.append(bottom.empty() ? "" : several ? "_(" : "_", here);
      append_script(flat, rows[2], at, end);
      flat.append(several ? ")" : "", here);
      flat.append(top.empty() ? "" : "^", here);
      append_script(flat, rows[0], at, end);
      flat.append(is_letter(line[end]) ? "*" : "", here);
    } else {
      return false;
    }
  }
  // Macaulay2 may wrap within a word.
  flat.text.resize(flat.text.find_last_not_of(' ') + 1);
  flat.origins.resize(flat.text.size());
  return true;
}

bool starts_as_output(std::string_view text) {
  return text.starts_with("ideal") || is_numbered(text.substr(0, text.find(' ')), 'o');
}

}  // namespace

std::optional<Transcript> flatten_display(const Transcript& transcript) {
  Transcript flat;
  std::vector<Transcript> rows;
  bool scripts = false;
  bool rules = false;
  for (std::size_t begin = 0, end = 0; begin < transcript.text.size(); begin = end + 1) {
    end = transcript.end_of_line(begin);
    const std::string_view row = trim(std::string_view(transcript.text).substr(begin, end - begin));
    if (row.empty() || row.starts_with("# ") || row.starts_with("-- ")) continue;
    if (has_only(row, "-")) {
      rules = true;
      if (!append_flat(std::exchange(rows, {}), flat)) return std::nullopt;
    } else {
      if (rows.size() == 3) return std::nullopt;
      scripts = scripts || !rows.empty();
      rows.emplace_back().append(transcript, begin, end);
    }
  }
  if (!scripts && !(rules && starts_as_output(flat.text))) return std::nullopt;
  // A comment would swallow what is joined to its line.
  const auto has = [&](std::string_view mark) { return flat.text.find(mark) != std::string::npos; };
  if (!append_flat(std::move(rows), flat) || has("--") || has("//") || has("#") || has("%")) {
    return std::nullopt;
  }
  return flat;
}

bool is_numbered(std::string_view word, char letter) {
  return word.size() > 1 && word[0] == letter && all_digits(word.substr(1));
}

Transcript without_type_line(const Source& source, Transcript transcript) {
  const std::string_view text = transcript.text;
  const std::size_t end = text.rfind('\n', text.find_last_not_of(kSpace));
  if (end == std::string_view::npos) return transcript;
  const std::string_view line = trim(text.substr(end));
  const std::size_t colon = line.find(" :");
  if (colon == std::string_view::npos || !is_numbered(line.substr(0, colon), 'o')) {
    return transcript;
  }
  // A ring with no name shows its field and its relations, which must not be passed over.
  std::string_view ring = line.substr(colon + 2);
  if (ring.starts_with(" Ideal of")) ring.remove_prefix(ring.find('f') + 1);
  if (ring.starts_with(" QQ[")) ring.remove_prefix(ring.find('[') + 1);
  if (ring.find_first_of("[/") != std::string_view::npos || has_only(trim(ring), "-")) {
    reject(source, transcript.origins[end + 1],
           "Macaulay2 shows a ring here that is not one of polynomials over Q");
  }
  transcript.text.resize(end);
  transcript.origins.resize(end);
  return transcript;
}

}  // namespace fermatml::polynomials

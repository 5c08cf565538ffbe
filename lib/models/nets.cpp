#include "models/nets.hpp"

#include <algorithm>
#include <cctype>
#include <utility>
#include <vector>

#include "base/text.hpp"

namespace fermatml::models {
namespace {

bool has_only(std::string_view row, std::string_view characters) {
  return row.find_first_not_of(characters) == std::string_view::npos;
}

/// Appends the rows between two rules. False unless each digit above and below has its place.
bool append_flat(std::vector<std::string> rows, std::string& flat) {
  constexpr std::string_view kScript = "0123456789, ";
  if (rows.empty() || !has_only(rows[0], kScript)) rows.emplace(rows.begin());
  if (rows.size() < 2 || rows.size() > 3) return false;
  rows.resize(3);
  const std::size_t width = std::max({rows[0].size(), rows[1].size(), rows[2].size()}) + 1;
  for (std::string& row : rows) row.resize(width, ' ');
  const std::string_view above = rows[0];
  const std::string_view line = rows[1];
  const std::string_view below = rows[2];
  if (!has_only(below, kScript)) return false;
  std::string text;
  for (std::size_t at = 0, end = 0; at < width; at = end) {
    end = std::max(
        {line.find_first_not_of('-', at), above.find(' ', at), below.find(' ', at), at + 1});
    const std::string_view middle = line.substr(at, end - at);
    const std::string_view top = trim(above.substr(at, end - at));
    const std::string_view bottom = trim(below.substr(at, end - at));
    if (!all_digits(top)) return false;
    if (top.empty() && bottom.empty()) {
      text += middle;
    } else if (has_only(middle, "-") && !top.empty() && !bottom.empty() && all_digits(bottom)) {
      text.append(top).append("/").append(bottom);
    } else if (has_only(middle, " ") && at > 0 && !has_only(line.substr(at - 1, 1), " +-*,(")) {
      const bool several = !all_digits(bottom);
      if (!bottom.empty())
        text.append(several ? "_(" : "_").append(bottom).append(several ? ")" : "");
      if (!top.empty()) text.append("^").append(top);
      if (std::isalpha(static_cast<unsigned char>(line[end])) != 0) text += '*';
    } else {
      return false;
    }
  }
  flat += trim(text);
  return true;
}

}  // namespace

std::optional<std::string> flatten_net(std::string_view text) {
  std::string flat;
  std::vector<std::string> rows;
  bool tall = false;
  while (!text.empty()) {
    const std::string_view row = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(std::min(row.size() + 1, text.size()));
    if (trim(row).empty()) continue;
    if (has_only(trim(row), "-")) {
      if (!append_flat(std::exchange(rows, {}), flat)) return std::nullopt;
    } else {
      tall = tall || !rows.empty() || !flat.empty();
      rows.emplace_back(row);
    }
  }
  if (!append_flat(std::move(rows), flat) || !tall) return std::nullopt;
  return flat;
}

std::string_view output_label(std::string_view line, char sign) {
  const std::string_view label = line.substr(0, line.find(' '));
  const bool found = label.size() > 1 && label[0] == 'o' && all_digits(label.substr(1)) &&
                     line.substr(label.size()).starts_with(std::string{' ', sign});
  return found ? label : "";
}

std::string_view without_type_line(std::string_view text) {
  const std::size_t end = text.rfind('\n', text.find_last_not_of(kSpace));
  if (end == std::string_view::npos) return text;
  const std::string_view line = trim(text.substr(end));
  if (output_label(line, ':').empty()) return text;
  // A ring with no name shows its field and its relations, which must not be passed over.
  std::string_view ring = line.substr(line.find(':') + 1);
  if (ring.starts_with(" Ideal of")) ring.remove_prefix(ring.find('f') + 1);
  if (ring.starts_with(" QQ[")) ring.remove_prefix(ring.find('[') + 1);
  return ring.find_first_of("[/") == std::string_view::npos ? text.substr(0, end) : text;
}

}  // namespace fermatml::models

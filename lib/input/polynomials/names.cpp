#include "input/polynomials/names.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "input/polynomials/transcript.hpp"

namespace fermatml::polynomials {
namespace {

bool starts_name(char c) { return is_letter(c) || c == '_' || c == '@'; }

/// The length of indices in brackets, or 0. A list of variables may have ranges among them.
std::size_t indices_length(std::string_view text) {
  const std::size_t kind = std::string_view("([{").find(text[0]);
  if (kind == std::string_view::npos) return 0;
  const std::size_t close = text.find_first_not_of("0123456789,-.: ", 1);
  const bool closed = close != std::string_view::npos && text[close] == ")]}"[kind];
  return closed && text.find_first_of("0123456789") < close ? close + 1 : 0;
}

/// A name with one comma before each index, and no other punctuation: p,0,1 for p_(0,1).
std::string outline_of(std::string_view name) {
  std::string outline;
  bool apart = false;
  for (const char c : name) {
    if (is_among(c, "_,()[]{}")) {
      apart = true;
      continue;
    }
    if (apart || (is_digit(c) && !outline.empty() && is_letter(outline.back()))) outline += ',';
    outline += c;
    apart = false;
  }
  return outline;
}

}  // namespace

std::size_t name_length(std::string_view text) {
  if (text.empty() || !starts_name(text[0])) return 0;
  std::size_t end = 1;
  while (end < text.size()) {
    const char c = text[end];
    const bool in_word = starts_name(c) || is_digit(c) || c == '\'';
    const std::size_t more = in_word ? 1 : indices_length(text.substr(end));
    // The 0 of ideal(0) is no index.
    if (more == 0 || (!in_word && text.substr(0, end) == "ideal")) break;
    end += more;
  }
  return end;
}

Names::Names(const std::vector<std::string>& variables) : variables_(variables) {
  for (std::size_t v = 0; v < variables.size(); ++v) {
    const std::string& name = variables[v];
    exact_.emplace(name, v);
    by_outline_.emplace(outline_of(name), v);
    short_form_ = short_form_ && first_character(name).bytes == name;
  }
}

std::optional<std::size_t> Names::find(const std::string& word) const {
  if (const auto found = exact_.find(word); found != exact_.end()) return found->second;
  const std::string outline = outline_of(word);
  // Beside a variable x, x(2) could be a product and x2 a square.
  const bool bare = exact_.contains(outline.substr(0, outline.find(',')));
  if (bare || by_outline_.count(outline) != 1) return std::nullopt;
  return by_outline_.find(outline)->second;
}

std::vector<Letter> Names::factors(const std::string& word) const {
  if (const auto variable = find(word)) return {{*variable}};
  return short_form_ ? short_factors(word) : indexed_factors(word);
}

std::vector<Letter> Names::short_factors(const std::string& word) const {
  std::vector<Letter> letters;
  for (std::string_view rest = word; !rest.empty();) {
    const std::string letter(first_character(rest).bytes);
    rest.remove_prefix(letter.size());
    const std::string exponent(rest.substr(0, rest.find_first_not_of("0123456789")));
    rest.remove_prefix(exponent.size());
    // Singular never writes x0, x1 or x01, so those are names.
    if (!exact_.contains(letter) || exponent.starts_with('0') || exponent == "1") return {};
    letters.push_back({exact_.at(letter), exponent});
  }
  return letters;
}

std::vector<Letter> Names::indexed_factors(const std::string& word) const {
  std::vector<Letter> letters;
  for (std::size_t begin = 0, end = 1; end <= word.size(); ++end) {
    const bool after_index = is_among(word[end - 1], "0123456789)]}");
    if (end < word.size() && !(after_index && is_letter(word[end]))) continue;
    const auto variable = find(word.substr(begin, end - begin));
    if (!variable) return {};
    letters.push_back({*variable});
    begin = end;
  }
  return letters;
}

}  // namespace fermatml::polynomials

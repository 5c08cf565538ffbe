#include "input/polynomials/ranges.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "input/polynomials/variables.hpp"

namespace fermatml::polynomials {
namespace {

/// A name is texts[0], indices[0], texts[1], ..., and ends in a text, which may be empty.
struct Pattern {
  std::vector<std::string> texts{""};
  std::vector<std::string> indices;
};

Pattern pattern_of(const std::string& name) {
  Pattern pattern;
  for (std::size_t at = 0; at < name.size();) {
    if (!is_digit(name[at]) && name[at] != '-') {
      pattern.texts.back() += name[at++];
      continue;
    }
    const std::size_t end = std::min(name.find_first_not_of("0123456789", at + 1), name.size());
    pattern.indices.push_back(name.substr(at, end - at));
    pattern.texts.emplace_back();
    at = end;
  }
  return pattern;
}

/// Puts after each name each index from `low` to `high`, and then `text`.
void extend(std::vector<std::string>& names, const std::string& low, const std::string& high,
            const std::string& text, const Source& source, Span span) {
  constexpr std::size_t kLongestIndex = 18;
  const auto value = [&](const std::string& index) {
    if (index == "-" || index.size() > kLongestIndex) {
      reject(source, span, "an index of a range must be an integer of at most 18 digits");
    }
    return std::stol(index);
  };
  const long first = value(low);
  const long last = value(high);
  if (first > last) reject(source, span, "a range must run upwards; list these names one by one");
  require_few_variables(static_cast<std::size_t>(last - first + 1));
  require_few_variables(static_cast<std::size_t>(last - first + 1) * names.size());
  std::vector<std::string> longer;
  for (const std::string& name : names) {
    for (long k = first; k <= last; ++k) {
      std::string index = std::to_string(k);
      // p01..p09 keeps its zeros.
      if (low[0] == '0' && index.size() < low.size())
        index.insert(0, low.size() - index.size(), '0');
      longer.emplace_back(name).append(index).append(text);
    }
  }
  names = std::move(longer);
}

/// Whether each digit could be an index of its own, as in p11..p33, and that gives other names.
bool could_be_table(const std::string& low, const std::string& high) {
  const std::size_t last = low.size() - 1;
  return low.size() == high.size() && low.compare(0, last, high, 0, last) != 0 &&
         low[last] < high[last] &&
         std::equal(low.begin(), low.end(), high.begin(), std::less_equal<>());
}

}  // namespace

std::vector<std::string> names_between(const Source& source, const Token& first,
                                       const Token& last) {
  const char a = first.text[0];
  const char z = last.text[0];
  const bool one_alphabet = (a >= 'a' && z <= 'z') || (a >= 'A' && z <= 'Z');
  if (first.text.size() == 1 && last.text.size() == 1 && a <= z && one_alphabet) {
    std::vector<std::string> letters;
    for (char c = a; c <= z; ++c) letters.emplace_back(1, c);
    return letters;
  }
  const Pattern low = pattern_of(first.text);
  const Pattern high = pattern_of(last.text);
  if (low.texts != high.texts || first.text.find_first_of(".:") != std::string::npos) {
    reject(source, first.span,
           "the ends of a range may differ only in their indices, as in p0..p8 or "
           "p_(0,0)..p_(2,2), or be letters, as in a..d");
  }
  std::vector<std::string> names{low.texts[0]};
  for (std::size_t k = 0; k < low.indices.size(); ++k) {
    const std::string& before = low.texts[k];
    const bool bracketed = !before.empty() && is_among(before.back(), "([,");
    if (!bracketed && could_be_table(low.indices[k], high.indices[k])) {
      reject(source, first.span,
             "this range could have one index, or one for each digit. Write a range for each "
             "leading digit, as in p11..p13, p21..p23, or put the indices in brackets");
    }
    extend(names, low.indices[k], high.indices[k], low.texts[k + 1], source, first.span);
  }
  if (names.front() != first.text || names.back() != last.text) {
    reject(source, first.span, "the ends of this range differ in their leading zeros");
  }
  return names;
}

std::vector<std::string> names_within(const Source& source, const Token& name) {
  if (name.text.find_first_of(".:") == std::string::npos) return {name.text};
  const Pattern pattern = pattern_of(name.text);
  const auto is_range = [](const std::string& text) { return text == ".." || text == ":"; };
  const auto ranges = std::count_if(pattern.texts.begin(), pattern.texts.end(), is_range);
  if (ranges > 1 && name.text.find(':') != std::string::npos) {
    reject(source, name.span,
           "Julia lets the first index run fastest, and other systems the last. For the last, "
           "write ranges as in x[1..2,1..3]");
  }
  std::vector<std::string> names{pattern.texts[0]};
  for (std::size_t k = 0; k < pattern.indices.size(); ++k) {
    const std::string& low = pattern.indices[k];
    if (is_range(pattern.texts[k + 1])) ++k;
    extend(names, low, pattern.indices[k], pattern.texts[k + 1], source, name.span);
  }
  if (names[0].find_first_of(".:") != std::string::npos) {
    reject(source, name.span, "a range of indices is written as in x(1..4)");
  }
  return names;
}

void require_few_variables(std::size_t count) {
  if (count > kMostVariables) throw LimitExceeded("a model may have at most 1000 variables");
}

}  // namespace fermatml::polynomials

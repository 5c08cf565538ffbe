// The readers of parse.hpp that take a list.

#include <algorithm>

#include "base/error.hpp"
#include "input/parse.hpp"

namespace fermatml {
namespace {

constexpr std::string_view kSeparators = ",:;";
constexpr std::string_view kQuotes = "\"'";

/// Print sets 1000 with a thin space after the 1, and a list of numbers can look the same.
void reject_grouped_digits(std::string_view name, std::string_view text) {
  const auto digit = [&](std::size_t at) {
    return at < text.size() && all_digits(text.substr(at, 1));
  };
  for (const std::string_view space : {"\u2009", "\u202F", "\u00A0", " "}) {
    // A wider space often does separate entries, so there only a leading zero gives it away.
    const bool thin = space == "\u2009" || space == "\u202F";
    for (auto at = text.find(space, 1); at != std::string_view::npos;
         at = text.find(space, at + 1)) {
      const auto group = at + space.size();
      if (digit(at - 1) && digit(group) && digit(group + 1) && digit(group + 2) &&
          !digit(group + 3) && (thin || text[group] == '0')) {
        throw BadInput(std::string(name) + " seems to have a space between thousands: " +
                       cite(to_ascii(text)) + ". Remove it, or separate the entries by commas");
      }
    }
  }
}

/// Removes one pair of quotes that encloses the whole text.
std::string_view without_quotes(std::string_view text) {
  const bool enclosed = text.size() >= 2 && kQuotes.find(text[0]) != std::string_view::npos &&
                        text.find(text[0], 1) == text.size() - 1;
  return enclosed ? trim(text.substr(1, text.size() - 2)) : text;
}

/// The first of `marks` that is not between quotes, or the end.
std::size_t find_unquoted(std::string_view name, std::string_view text, std::string_view marks) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (marks.find(text[at]) != std::string_view::npos) return at;
    if (kQuotes.find(text[at]) == std::string_view::npos) continue;
    at = text.find(text[at], at + 1);
    if (at == std::string_view::npos) {
      throw BadInput(std::string(name) + " has a quote that is not closed: " + cite(text));
    }
  }
  return text.size();
}

std::vector<std::string_view> split(std::string_view name, std::string_view text) {
  // One kind of separator only: in "1,5; 2,5" or "1,000 2,000" the commas are not separators.
  const auto first_mark = find_unquoted(name, text, kSeparators);
  const std::string_view marks = first_mark < text.size() ? text.substr(first_mark, 1) : kSpace;
  std::vector<std::string_view> entries;
  for (std::string_view rest = text; !rest.empty();) {
    const auto end = find_unquoted(name, rest, marks);
    const std::string_view typed = trim(rest.substr(0, end));
    const std::string_view entry = without_quotes(typed);
    rest = trim(rest.substr(std::min(end + 1, rest.size())));
    if (entry.empty() || (rest.empty() && marks.find(text.back()) != std::string_view::npos)) {
      throw BadInput(std::string(name) + " has an empty entry: " + cite(text));
    }
    if (entry.find_first_of(kSeparators) != std::string_view::npos) {
      throw BadInput(std::string(name) +
                     (entry == typed ? " mixes separators: " + cite(text) + ". Use one kind, and"
                                     : " has a separator within the entry " + abbreviate(typed) +
                                           ". Write no mark between thousands, and use") +
                     " a point for decimals");
    }
    entries.push_back(entry);
  }
  return entries;
}

}  // namespace

std::vector<GaussianRational> parse_list(std::string_view name, std::string_view text,
                                         std::optional<std::size_t> expected) {
  reject_grouped_digits(name, text);
  const std::string ascii = to_ascii(text);
  std::string_view list = without_quotes(ascii);
  // After a closing bracket, a separator cannot stand for a lost entry.
  if (!list.empty() && kSeparators.find(list.back()) != std::string_view::npos) {
    const std::string_view before = trim(list.substr(0, list.size() - 1));
    if (without_brackets(before) != before) list = before;
  }
  list = without_quotes(without_brackets(list));
  const bool open = list.size() > 1 && kSeparators.find(list.back()) != std::string_view::npos;
  const auto entries = split(name, open ? trim(list.substr(0, list.size() - 1)) : list);
  if (open && entries.size() < expected.value_or(0)) {
    throw BadInput(std::string(name) + " has an empty entry at its end: " + cite(list) + " has " +
                   std::to_string(entries.size()) + " of " + std::to_string(*expected));
  }
  std::vector<GaussianRational> numbers;
  numbers.reserve(entries.size());
  for (const auto entry : entries) numbers.push_back(parse_complex(name, entry));
  return numbers;
}

std::vector<Rational> real_parts(std::string_view name, const std::vector<GaussianRational>& list) {
  std::vector<Rational> numbers;
  numbers.reserve(list.size());
  for (const GaussianRational& z : list) {
    if (z.im != 0) {
      throw BadInput(std::string(name) + " must be rational here, and " + cite(to_string(z)) +
                     " is not real. Only the critical points take complex data");
    }
    numbers.push_back(z.re);
  }
  return numbers;
}

std::vector<Rational> parse_numbers(std::string_view name, std::string_view text) {
  return real_parts(name, parse_list(name, text));
}

std::vector<Integer> parse_counts(std::string_view text, std::size_t count) {
  std::vector<Integer> counts;
  for (const auto entry : split("counts", text)) {
    if (!all_digits(entry)) throw BadInput(cite(entry) + " is not a count");
    counts.emplace_back(std::string(entry), 10);
  }
  if (counts.size() != count) throw BadInput("expected " + std::to_string(count) + " counts");
  return counts;
}

}  // namespace fermatml

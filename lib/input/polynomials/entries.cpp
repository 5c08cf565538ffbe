#include "input/polynomials/entries.hpp"

#include <algorithm>
#include <utility>

#include "input/polynomials/display.hpp"

namespace fermatml::polynomials {
namespace {

bool ends_term(const Token& token) {
  return token.kind != Token::Kind::symbol || nesting_of(token) < 0;
}

bool starts_term(const Token& token) {
  return token.kind != Token::Kind::symbol || nesting_of(token) > 0;
}

Entry entry_of(Tokens tokens) { return {tokens, {tokens.back().span.end, tokens.back().span.end}}; }

/// Singular prints I[2]= before a generator. But p[3]=p[1] is an equation that lacks a variable.
bool at_label(Tokens tokens, const Names& names) {
  if (!starts_with(tokens, {"NAME", "="}) || !tokens[0].text.ends_with(']')) return false;
  const std::string stem = tokens[0].text.substr(0, tokens[0].text.find('[') + 1);
  const auto shares_stem = [&](const std::string& name) { return name.starts_with(stem); };
  return !names.find(tokens[0].text) &&
         std::none_of(names.variables().begin(), names.variables().end(), shares_stem);
}

/// As in 0,25*b^2. No other digits before the comma could end an equation that is homogeneous.
bool at_decimal_comma(Tokens before, Tokens after) {
  const bool zero = !before.empty() && before.back().text == "0" &&
                    (before.size() == 1 || !is_symbol(before[before.size() - 2], "^="));
  return zero && starts_with(after, {",", "INTEGER"}) && after[0].gap == Token::Gap::none &&
         after[1].gap == Token::Gap::none && after[1].text != "0";
}

/// The entries between commas, semicolons and labels, and whether there was any of those.
std::pair<std::vector<Entry>, bool> split_at_marks(const Source& source, Tokens tokens,
                                                   const Names& names) {
  std::vector<Entry> entries;
  bool marked = false;
  while (!tokens.empty()) {
    const Span start = tokens[0].span;
    const bool labelled = at_label(tokens, names) && take(tokens, {"NAME", "="});
    std::size_t length = 0;
    for (long depth = 0; length < tokens.size(); depth += nesting_of(tokens[length++])) {
      const Token& token = tokens[length];
      const bool label = token.gap != Token::Gap::none && at_label(tokens.subspan(length), names);
      if (depth == 0 && (is_symbol(token, ",;") || label)) break;
    }
    if (at_decimal_comma(tokens.first(length), tokens.subspan(length))) {
      reject_expression(source, entries.size(), tokens[length - 1].span,
                        "this comma could be a decimal mark. Write a fraction such as 1/4, or put "
                        "a space after the comma");
    }
    entries.push_back(length > 0 ? entry_of(tokens.first(length)) : Entry{{}, start});
    tokens = tokens.subspan(length);
    if (!tokens.empty()) entries.back().end = tokens[0].span;
    marked = take(tokens, {","}) || take(tokens, {";"}) || labelled || marked;
  }
  return {entries, marked};
}

/// Cuts at each line end that has a whole expression before it, and could have one after it.
std::vector<Tokens> lines_of(Tokens tokens) {
  std::vector<Tokens> lines;
  std::size_t begin = 0;
  long depth = 0;
  for (std::size_t at = 0; at < tokens.size(); depth += nesting_of(tokens[at++])) {
    const Token& token = tokens[at];
    if (at == 0 || depth != 0 || token.gap != Token::Gap::line) continue;
    if (!ends_term(tokens[at - 1]) || !(starts_term(token) || is_symbol(token, "+-"))) continue;
    lines.push_back(tokens.subspan(begin, at - begin));
    begin = at;
  }
  lines.push_back(tokens.subspan(begin));
  return lines;
}

/// Whether the sign that starts a line touches its term, as in "-a*b".
bool sign_touches(Tokens line) { return line.size() > 1 && line[1].gap == Token::Gap::none; }

/// As in "-a*b + c*d", where the first sign is not spaced as a subtraction would be.
bool starts_negated(Tokens line) {
  const auto spaced = [](const Token& a, const Token& b) {
    return is_symbol(a, "+-") && b.gap == Token::Gap::space;
  };
  return is_symbol(line[0], "-") && sign_touches(line) &&
         std::adjacent_find(line.begin(), line.end(), spaced) != line.end();
}

/// A monomial is no equation of a model, which would then lie where a coordinate is zero.
bool could_be_equation(Tokens line) {
  return line[0].text == "0" || std::any_of(line.begin() + 1, line.end(), [](const Token& token) {
           return is_symbol(token, "+-=");
         });
}

/// Whether lines, of which all but the first start with a sign, are surely one expression.
bool is_one_expression(const std::vector<Tokens>& lines, Grammar grammar) {
  const auto equations = std::count_if(lines.begin(), lines.end(), could_be_equation);
  if (grammar == Grammar::equations && equations <= (lines.size() == 2 ? 1 : 0)) return true;
  // Who starts a line with "+ c*d" means a subtraction by "- e*f".
  const auto adds = [](Tokens line) { return is_symbol(line[0], "+"); };
  const auto may_negate = [](Tokens line) { return is_symbol(line[0], "-") && sign_touches(line); };
  return !adds(lines[0]) && std::any_of(lines.begin(), lines.end(), adds) &&
         std::none_of(lines.begin() + 1, lines.end(), may_negate);
}

[[noreturn]] void refuse_signed_line(const Source& source, std::size_t index, Tokens line) {
  reject_expression(source, index, line[0].span,
                    "this line could go on from the one before, or start anew. End that line with "
                    "a comma to start anew, or move this sign to its end to go on");
}

/// For a list in which nothing but line ends can part the entries.
std::vector<Entry> split_at_lines(const Source& source, Tokens tokens, Listing::Layout layout,
                                  Grammar grammar) {
  const std::vector<Tokens> lines = lines_of(tokens);
  const auto unsigned_start = [](Tokens line) { return starts_term(line[0]); };
  const bool printed = layout == Listing::Layout::lines;
  if (!printed && std::none_of(lines.begin() + 1, lines.end(), unsigned_start) &&
      is_one_expression(lines, grammar)) {
    return {entry_of(tokens)};
  }
  std::vector<Entry> entries;
  for (const Tokens line : lines) {
    if (grammar == Grammar::equations && lines.size() > 1 && line.size() == 1 &&
        line[0].kind == Token::Kind::integer && line[0].text != "0") {
      reject(source, line[0].span, "a number alone is no equation. " + std::string(kOutOfStep));
    }
    if (entries.empty() || unsigned_start(line) ||
        (printed && is_symbol(line[0], "-") && sign_touches(line))) {
      entries.push_back(entry_of(line));
    } else if (is_symbol(line[0], "+") && !is_symbol(lines[0][0], "+")) {
      entries.back() = entry_of(Tokens(entries.back().tokens.begin(), line.end()));
    } else {
      refuse_signed_line(source, entries.size() - 1, line);
    }
  }
  return entries;
}

}  // namespace

std::vector<Entry> split_entries(const Source& source, const Listing& listing, const Names& names,
                                 Grammar grammar, Channel& channel) {
  const auto [entries, marked] = split_at_marks(source, listing.tokens, names);
  if (entries.empty()) return {};
  if (!marked && listing.layout != Listing::Layout::commas) {
    return split_at_lines(source, listing.tokens, listing.layout, grammar);
  }
  // Here a line goes on from the one before, as in every system, unless it looks otherwise.
  bool joined = false;
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const std::vector<Tokens> lines = lines_of(entries[index].tokens);
    if (lines.size() == 1 || is_one_expression(lines, grammar)) continue;
    for (const Tokens line : std::span(lines).subspan(1)) {
      if (!is_symbol(line[0], "-")) continue;
      if (starts_negated(line)) refuse_signed_line(source, index, line);
      joined = joined || sign_touches(line);
    }
  }
  if (joined) {
    channel.note(source.name +
                 ": a line that starts with a minus sign was read as a part of the one before it; "
                 "only a comma starts another");
  }
  return entries;
}

}  // namespace fermatml::polynomials

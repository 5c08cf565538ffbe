#include "input/polynomials/variables.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/polynomials/comments.hpp"
#include "input/polynomials/ranges.hpp"

namespace fermatml::polynomials {
namespace {

using NameList = std::vector<std::string>;

Span start_of(const Source& source, Tokens tokens) {
  return tokens.empty() ? Span{source.part.end, source.part.end} : tokens[0].span;
}

[[noreturn]] void refuse_name(const Source& source, Tokens tokens) {
  reject(source, start_of(source, tokens),
         "expected names such as a, p01, x(1) or p_(0,1), ranges such as p0..p8, or a ring such as "
         "QQ[a,b,c]");
}

/// In "p0, p2, ..., p8" the step could be 2.
void require_unit_step(const Source& source, const NameList& before, const Token& first) {
  const auto stem = [](const std::string& name) {
    return name.size() == 1 ? "" : name.substr(0, name.find_first_of("0123456789"));
  };
  if (before.empty() || stem(before.back()) != stem(first.text)) return;
  Token previous = first;
  previous.text = before.back();
  if (names_between(source, previous, first).size() != 2) {
    reject(source, first.span, "the dots could stand for more than one list; write it out");
  }
}

/// As in "a, b and c over QQ", whose words are not all names.
bool starts_phrase(Tokens tokens) {
  return starts_with(tokens, {"and", "NAME"}) || starts_with(tokens, {"over", "NAME"}) ||
         starts_with(tokens, {"in", "NAME"});
}

/// Names and ranges, with commas or spaces between them.
NameList listed_names(const Source& source, Tokens listed) {
  // Sage and OSCAR put the names in quotes.
  std::vector<Token> unquoted(listed.begin(), listed.end());
  std::erase_if(unquoted, [](const Token& token) { return is_symbol(token, "\"'"); });
  Tokens tokens = unquoted;
  NameList names;
  std::set<std::string> seen;
  do {
    const Tokens item = tokens;
    // Macaulay2's options, such as MonomialOrder => Lex, follow the variables.
    if (!names.empty() && starts_with(tokens, {"NAME", "=>"})) {
      const std::string& option = tokens[0].text;
      if (option != "MonomialOrder" && option != "MonomialSize" && option != "Degrees") {
        reject(source, tokens[0].span, "this option could change the ring; give the names alone");
      }
      take(tokens, {"NAME", "=>"});
      while (!tokens.empty() && !take(tokens, {","})) {
        tokens = tokens.subspan(std::max<std::size_t>(bracketed_length(tokens), 1));
      }
      continue;
    }
    NameList more;
    if (take(tokens, {"NAME", "..", "NAME"})) {
      more = names_between(source, item[0], item[2]);
    } else if (take(tokens, {"NAME", ",", "..", ",", "NAME"})) {
      require_unit_step(source, names, item[0]);
      more = names_between(source, item[0], item[4]);
    } else if (!starts_phrase(tokens) && take(tokens, {"NAME"})) {
      more = names_within(source, item[0]);
    } else {
      refuse_name(source, tokens);
    }
    for (std::string& name : more) {
      if (!seen.insert(name).second) reject(source, item[0].span, cite(name) + " is there twice");
      names.push_back(std::move(name));
    }
    require_few_variables(names.size());
    if (!take(tokens, {","})) take(tokens, {";"});
  } while (!tokens.empty());
  return names;
}

NameList take_bracketed_names(const Source& source, Tokens& tokens) {
  const std::size_t length = bracketed_length(tokens);
  if (length < 3) refuse_name(source, tokens);
  const Tokens inside = tokens.subspan(1, length - 2);
  tokens = tokens.subspan(length);
  return listed_names(source, inside);
}

[[noreturn]] void refuse_field(const Source& source, Tokens field) {
  const std::string word = field.empty() ? "" : field[0].text;
  const bool finite = starts_with(field, {"INTEGER"}) || starts_with(field, {"ZZ", "/"}) ||
                      word.starts_with("GF") || word.starts_with("Finite") || word == "finite" ||
                      word == "prime";
  if (finite) refuse_finite_field(source, field[0].span);
  reject(source, start_of(source, field), "the ring must be over Q, with no parameters");
}

/// Singular: 0, (a, b, c), dp;
NameList take_singular_ring(const Source& source, Tokens& tokens) {
  if (!take(tokens, {"0", ","}) && !take(tokens, {"QQ", ","}) &&
      !take(tokens, {"(", "0", ")", ","})) {
    refuse_field(source, tokens);
  }
  const Tokens list = tokens;
  NameList names = take(tokens, {"NAME"}) ? listed_names(source, list.first(1))
                                          : take_bracketed_names(source, tokens);
  // The ordering does not matter.
  if (take(tokens, {","}) && !take(tokens, {"NAME"})) {
    tokens = tokens.subspan(bracketed_length(tokens));
  }
  return names;
}

/// Sage and OSCAR print "Multivariate Polynomial Ring in a, b, c over Rational Field".
NameList take_printed_ring(const Source& source, Tokens& tokens) {
  take(tokens, {"INTEGER", "variables"});
  const auto over = std::find_if(tokens.begin(), tokens.end(),
                                 [](const Token& token) { return token.text == "over"; });
  const Tokens list(tokens.begin(), over);
  tokens = tokens.subspan(list.size());
  take(tokens, {"over"});
  if (!take(tokens, {"Rational", "Field"}) && !take(tokens, {"rational", "field"}) &&
      !take(tokens, {"QQ"})) {
    refuse_field(source, tokens);
  }
  return listed_names(source, list);
}

/// Sage's R.<a,b,c> = QQ[] and Magma's R<a,b,c> := PolynomialRing(Rationals(), 3), from the <.
NameList take_generated_ring(const Source& source, Tokens& tokens) {
  NameList names = take_bracketed_names(source, tokens);
  if (!take(tokens, {"="}) && !take(tokens, {":="})) refuse_name(source, tokens);
  if (take(tokens, {"QQ", "[", "]"})) return names;
  const bool call = take(tokens, {"PolynomialRing"}) && bracketed_length(tokens) > 0;
  const Tokens field = tokens.subspan(call ? 1 : 0);
  if (!call || !(starts_with(field, {"QQ", ","}) || starts_with(field, {"QQ", ")"}) ||
                 starts_with(field, {"Rationals"}) || starts_with(field, {"RationalField"}))) {
    refuse_field(source, field);
  }
  tokens = tokens.subspan(bracketed_length(tokens));
  return names;
}

/// Whether a field and a bracket start the tokens, as in ZZ/101[ or RR_53[.
bool starts_other_ring(Tokens tokens) {
  if (take(tokens, {"ZZ", "/"})) return true;
  const std::string word = starts_with(tokens, {"NAME", "["}) ? tokens[0].text : "";
  return word == "ZZ" || word.starts_with("RR") || word.starts_with("CC") || word.starts_with("GF");
}

std::optional<NameList> take_bare_ring(const Source& source, Tokens& tokens) {
  if (take(tokens, {"Multivariate", "NAME", "NAME", "in"}))
    return take_printed_ring(source, tokens);
  if (starts_with(tokens, {"NAME", ".", "<"}) ||
      (starts_with(tokens, {"NAME", "<", "NAME", ","}) && tokens[0].text != "ideal")) {
    tokens = tokens.subspan(tokens[1].text == "." ? 2 : 1);
    return take_generated_ring(source, tokens);
  }
  const bool singular = take(tokens, {"ring", "NAME", "="});
  if (!singular && !take(tokens, {"NAME", "="})) take(tokens, {"NAME", ":="});
  if (starts_with(tokens, {"QQ", "["}) || starts_with(tokens, {"Q", "["})) {
    tokens = tokens.subspan(1);
    return take_bracketed_names(source, tokens);
  }
  if (starts_other_ring(tokens)) refuse_field(source, tokens);
  if (singular || starts_with(tokens, {"INTEGER", ",", "(", "NAME", ","})) {
    return take_singular_ring(source, tokens);
  }
  return std::nullopt;
}

/// Removes what declares variables: @var x y, syms x y, var('x y'), or vars = [x, y].
void take_declaration(Tokens& tokens) {
  if (!tokens.empty() && is_symbol(tokens.back(), ";:")) tokens = tokens.first(tokens.size() - 1);
  if (starts_with(tokens, {"NAME", "=", "NAME"})) return;
  if (!take(tokens, {"NAME", "="})) take(tokens, {"NAME", ":="});
  for (const std::string_view word : {"@var", "@polyvar", "@variables", "syms", "symbols", "var",
                                      "vars", "variable_group", "variables", "parameters"}) {
    if (tokens.size() > 1 && tokens[1].text != "," && take(tokens, {word})) break;
  }
  take_enclosure(tokens);
}

}  // namespace

std::optional<NameList> take_ring(const Source& source, Tokens& tokens) {
  Tokens rest = tokens;
  auto names = take_bare_ring(source, rest);
  if (!names) return std::nullopt;
  if (!take(rest, {";"}) && !rest.empty() &&
      (rest[0].gap != Token::Gap::line || is_symbol(rest[0], "/["))) {
    reject(source, rest[0].span,
           "the ring must be one of polynomials over Q, with no parameters and no relations");
  }
  tokens = rest;
  return names;
}

NameList read_variables(const Source& source) {
  const std::vector<Token> all = tokenize(without_comments(source, transcribe(source), nullptr));
  Tokens tokens = all;
  take_prompt(tokens);
  if (auto names = take_ring(source, tokens)) {
    if (!tokens.empty()) reject(source, tokens[0].span, "expected nothing after the ring");
    return std::move(*names);
  }
  for (const Token& token : tokens) {
    if (token.text == "polynomial_ring" || token.text == "PolynomialRing") {
      reject(source, token.span,
             "this ring of OSCAR, Sage or Magma is not read; give the names alone, as in a,b,c");
    }
  }
  take_declaration(tokens);
  return listed_names(source, tokens);
}

}  // namespace fermatml::polynomials

#include "input/polynomials/wrappers.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "base/error.hpp"
#include "input/polynomials/display.hpp"
#include "input/polynomials/variables.hpp"

namespace fermatml::polynomials {
namespace {

/// A word or symbol that gives away a notation which is not read.
struct Notation {
  std::string_view word;
  std::string_view system;
};

constexpr std::array<Notation, 31> kNotations{{{"Poly", "SymPy"},
                                               {"Eq", "SymPy"},
                                               {"Rational", "SymPy, Sage or Magma"},
                                               {"GroebnerBasis", "SymPy, Mathematica or Magma"},
                                               {"groebner", "SymPy or Singular"},
                                               {"symbols", "SymPy"},
                                               {"Ideal", "OSCAR, Sage or Magma"},
                                               {"Gröbner", "OSCAR"},
                                               {"polynomial_ring", "OSCAR"},
                                               {"Vector", "Julia or Maple"},
                                               {"System", "HomotopyContinuation.jl"},
                                               {"@var", "HomotopyContinuation.jl"},
                                               {"PolynomialRing", "Sage or Magma"},
                                               {"Polynomial", "Sage or Magma"},
                                               {"PolynomialIdeal", "Maple"},
                                               {"Subscript", "Mathematica"},
                                               {"Det", "Mathematica"},
                                               {"Minors", "Mathematica or Magma"},
                                               {"Power", "Mathematica"},
                                               {"Times", "Mathematica"},
                                               {"minors", "Macaulay2, OSCAR or Sage"},
                                               {"minor", "Singular"},
                                               {"det", "Macaulay2, Singular or OSCAR"},
                                               {"ideal", "Macaulay2, Singular, OSCAR or Magma"},
                                               {"matrix", "Macaulay2 or Singular"},
                                               {"poly", "Singular"},
                                               {"qring", "Singular"},
                                               {"LIB", "Singular"},
                                               {"|", "a matrix of Macaulay2, or Magma"},
                                               {"$", "LaTeX or Magma"},
                                               {"\\", "LaTeX or Mathematica"}}};

/// Whether a semicolon stands outside all brackets.
bool has_statements(Tokens tokens) {
  long depth = 0;
  for (const Token& token : tokens) {
    depth += nesting_of(token);
    if (depth == 0 && is_symbol(token, ";")) return true;
  }
  return false;
}

class Unwrapper {
 public:
  Unwrapper(const Source& source, Tokens tokens, const Names& names)
      : source_(source), tokens_(tokens), names_(names) {}

  Listing run() {
    take_prompt(tokens_);
    if (take_matching_ring(tokens_)) take_prompt(tokens_);
    take_output_label();
    if (take_heading()) layout_ = Listing::Layout::lines;
    for (int depth = 0; layout_ != Listing::Layout::lines && take_layer(); ++depth) {
      require_shallow(source_, depth);
    }
    refuse_other_notations();
    return {tokens_, layout_};
  }

 private:
  /// Whether the tokens start with a name that stands for no variables.
  bool at_free_name(Tokens tokens) const {
    return starts_with(tokens, {"NAME"}) && names_.factors(tokens[0].text).empty();
  }

  bool take_keyword(Tokens& tokens, std::initializer_list<std::string_view> words) const {
    const auto is_here = [&](std::string_view word) { return starts_with(tokens, {word}); };
    return std::any_of(words.begin(), words.end(), is_here) && !names_.find(tokens[0].text) &&
           take(tokens, {"NAME"});
  }

  /// A ring that comes with the list must have the variables that were given.
  bool take_matching_ring(Tokens& tokens) const {
    const Tokens start = tokens;
    // The list 1, (s, t) is no ring.
    if (!at_free_name(tokens)) return false;
    const auto declared = take_ring(source_, tokens);
    if (!declared) return false;
    std::set<std::optional<std::size_t>> found;
    for (const std::string& name : *declared) found.insert(names_.find(name));
    if (found.contains(std::nullopt) || found.size() != names_.variables().size()) {
      reject(source_, start[0].span, "this ring has other variables than those that were given");
    }
    return true;
  }

  /// Macaulay2's o2 = and Mathematica's Out[2]=. With a variable o, o2 is Singular's o^2.
  void take_output_label() {
    if (!at_free_name(tokens_)) return;
    const std::string& word = tokens_[0].text;
    const bool label =
        is_numbered(word, 'o') || word.starts_with("Out[") || word.starts_with("In[");
    if (!label || tokens_.size() <= 2 || take(tokens_, {"NAME", "/", "InputForm", "="})) return;
    if (!take(tokens_, {"NAME", "="})) take(tokens_, {"NAME", ":="});
  }

  /// The first lines that OSCAR, Julia and HomotopyContinuation.jl print above a list.
  bool take_heading() {
    if (take(tokens_, {"Ideal", "generated", "by"})) return true;
    for (const std::string_view type : {"QQMPolyRingElem", "Expression"}) {
      if (take(tokens_, {"INTEGER", "-", "element", "Vector", "{", type, "}", ":"})) return true;
    }
    if (!take(tokens_, {"System", "of", "length", "INTEGER", "INTEGER", "variables", ":"})) {
      return false;
    }
    while (!tokens_.empty() && tokens_[0].gap != Token::Gap::line) tokens_ = tokens_.subspan(1);
    return true;
  }

  bool take_layer() {
    Tokens before = tokens_;
    while (!before.empty() && is_symbol(before.back(), ";:"))
      before = before.first(before.size() - 1);
    // Semicolons may also end each entry.
    const bool ended = before.size() < tokens_.size() && !has_statements(before);
    if (ended) tokens_ = before;
    // Julia's [...] may have an entry a line, and quotes say nothing.
    const bool silent = !ended && !tokens_.empty() && is_symbol(tokens_[0], "[\"'");
    if (!ended && !take_enclosure(tokens_) && !take_assignment() && !take_call()) return false;
    layout_ = silent ? Listing::Layout::unknown : Listing::Layout::commas;
    return true;
  }

  /// ideal I = ...  G := ...  I = ideal(...)  F = [...]. But d = a+b could lack a variable d.
  bool take_assignment() {
    if (has_statements(tokens_)) return false;
    Tokens rest = tokens_;
    const bool typed = take_keyword(rest, {"ideal", "poly", "list", "matrix"});
    if (!starts_with(rest, {"NAME"}) || (!typed && names_.find(rest[0].text))) return false;
    if (!take(rest, {"NAME", ":="})) {
      if (!take(rest, {"NAME", "="}) || rest.empty()) return false;
      Tokens value = rest;
      if (!typed && !is_symbol(rest[0], "[{<") && !take_constructor(value)) return false;
    }
    tokens_ = rest;
    return true;
  }

  bool take_constructor(Tokens& tokens) const {
    if (starts_with(tokens, {"NAME", ".", "ideal"})) return take(tokens, {"NAME", ".", "ideal"});
    return take_keyword(tokens, {"ideal", "Ideal", "matrix", "Matrix", "PolynomialIdeal", "System",
                                 "List", "QQMPolyRingElem", "Expression"});
  }

  bool take_call() {
    Tokens rest = tokens_;
    if (!take_constructor(rest) || rest.empty() || has_statements(rest)) return false;
    // Sage: Ideal (...) of Multivariate Polynomial Ring in ...
    const std::size_t length = bracketed_length(rest);
    if (Tokens ring = rest.subspan(length); length > 0 && take(ring, {"of"})) {
      if (!take_matching_ring(ring) || !ring.empty()) return false;
      rest = rest.first(length);
    }
    if (take_enclosure(rest)) {
      // Magma's ideal<P | ...> and OSCAR's ideal(R, [...]) name the ring first.
      const bool oscar = starts_with(rest, {"NAME", ",", "["}) && !names_.find(rest[0].text);
      if (oscar || starts_with(rest, {"NAME", "|"})) rest = rest.subspan(2);
      // More arguments, or more rows of a matrix, could mean anything.
      if (!rest.empty() && is_symbol(rest[0], "[{") && bracketed_length(rest) < rest.size())
        return false;
    } else if (tokens_[0].text != "ideal" || nesting_of(rest[0]) != 0) {
      // Macaulay2 needs no brackets around one generator, but ideal(a) + ideal(b) is a sum.
      return false;
    }
    tokens_ = rest;
    return true;
  }

  void refuse_other_notations() const {
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      const Token& token = tokens_[at];
      if (token.kind != Token::Kind::name && !is_symbol(token, "|$\\")) continue;
      const std::string word = token.text.substr(0, token.text.find_first_of("(["));
      const auto* notation = std::find_if(kNotations.begin(), kNotations.end(),
                                          [&](const Notation& n) { return n.word == word; });
      if (notation == kNotations.end() || !names_.factors(token.text).empty()) continue;
      // A bracket that is left open has a plainer cause.
      const Tokens after = tokens_.subspan(at + 1);
      if (!after.empty() && nesting_of(after[0]) == 1 && bracketed_length(after) == 0) {
        reject(source_, after[0].span, "this bracket has no closing bracket");
      }
      reject(source_, token.span,
             "this looks like the notation of " + std::string(notation->system) +
                 ", in a form that is not read. Give just the " + source_.name +
                 ", written out, with commas between them");
    }
  }

  const Source& source_;
  Tokens tokens_;
  const Names& names_;
  Listing::Layout layout_ = Listing::Layout::unknown;
};

}  // namespace

Listing unwrap(const Source& source, Tokens tokens, const Names& names) {
  return Unwrapper(source, tokens, names).run();
}

void require_shallow(const Source& source, int depth) {
  if (depth > kDeepestNesting) {
    throw LimitExceeded(source.name + ": brackets may be nested at most 50 deep");
  }
}

}  // namespace fermatml::polynomials

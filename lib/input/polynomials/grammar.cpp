#include "input/polynomials/grammar.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "input/polynomials/display.hpp"

namespace fermatml::polynomials {
namespace {

/// Each rule of the grammar is a function, which gives the place of its node in the tree.
class Parser {
 public:
  Parser(const Source& source, const Entry& entry, const Names& names, Grammar grammar, Tree& tree)
      : source_(source),
        length_(entry.tokens.size()),
        rest_(entry.tokens),
        end_(entry.end),
        names_(names),
        grammar_(grammar),
        tree_(tree) {}

  std::size_t entry() {
    if (at_symbol("\"'")) take_enclosure(rest_);
    // Nobody writes a coefficient 0 or 1 with a space, but a numbered list starts so.
    if (starts_with(rest_, {"0"}) || starts_with(rest_, {"1"})) require_no_label(1);
    if (at_decimal() && rest_[0].text.ends_with('.')) require_no_label(1);
    std::size_t root = sum(0);
    if (grammar_ == Grammar::equations && take_symbol("=")) {
      root = join(Node::Kind::sum, {root, negation(sum(0))});
    }
    if (!rest_.empty()) refuse_continuation("expected an operator, or a comma");
    return root;
  }

 private:
  using Kind = Node::Kind;

  std::size_t sum(int depth) {
    require_shallow(source_, depth);
    std::vector<std::size_t> terms{product(depth)};
    while (at_symbol("+-")) terms.push_back(product(depth));
    return join(Kind::sum, std::move(terms));
  }

  /// a/b*c/d becomes (a*c)/(b*d), so that a long product does not make a deep tree.
  std::size_t product(int depth) {
    if (at_bracketed_integer()) require_no_label(3);
    const bool first_term = rest_.size() == length_;
    const std::size_t variables_before = variables_read_;
    std::vector<std::size_t> factors{factor(depth)};
    std::vector<std::size_t> divisors;
    bool starred = false;
    bool divided = false;
    const Token* spaced = nullptr;
    while (true) {
      const bool constant = variables_read_ == variables_before;
      if (take_symbol("/")) {
        divisors.push_back(divisor(depth));
        divided = true;
        continue;
      }
      if (take_symbol("*")) {
        starred = true;
      } else if (at_adjacent_factor()) {
        const bool space = rest_[0].gap == Token::Gap::space;
        if (divided && grammar_ == Grammar::functions && !(space && constant)) refuse_divisor_end();
        if (space && at_bracketed_integer()) refuse_label();
        if (space && !constant) spaced = rest_.data();
      } else {
        break;
      }
      divided = false;
      factors.push_back(factor(depth));
    }
    if (spaced != nullptr && depth == 0) weigh_space(spaced->span, starred, first_term);
    const std::size_t numerator = join(Kind::product, std::move(factors));
    if (divisors.empty()) return numerator;
    return join(Kind::quotient, {numerator, join(Kind::product, std::move(divisors))});
  }

  /// A space outside brackets, in the term just read, may have been meant as a comma. Within a sum,
  /// homogeneity tells: if the space parts two forms, the term that it joins has a higher degree
  /// than the others. Nothing tells in an equation of one term, or in a function.
  void weigh_space(Span factor, bool starred, bool first_term) {
    if (starred && (grammar_ == Grammar::functions || (first_term && rest_.empty()))) {
      fault(factor, "the space before this could be a product, or stand for a comma. Write either");
    }
    if (!first_term && !rest_.empty()) tree_.spaced_factors.emplace(tree_.roots.size(), factor);
  }

  /// As in 4a, 4 a c or (a+b)(a-b). A number after a factor could be an exponent that slipped.
  bool at_adjacent_factor() const {
    return !rest_.empty() && rest_[0].gap != Token::Gap::line &&
           (rest_[0].kind == Token::Kind::name || at_symbol("("));
  }

  bool at_bracketed_integer() const { return starts_with(rest_, {"(", "INTEGER", ")"}); }

  /// Refuses a number of so many tokens, as in "(2) a*c", if a space and a factor follow it.
  void require_no_label(std::size_t length) const {
    if (rest_.size() <= length || rest_[length].gap != Token::Gap::space) return;
    if (rest_[length].kind == Token::Kind::name || is_symbol(rest_[length], "(")) refuse_label();
  }

  std::size_t divisor(int depth) {
    const std::size_t variables_before = variables_read_;
    const Span start = here();
    const bool functions = grammar_ == Grammar::functions;
    Tokens word = rest_;
    while (take(word, {"-"}) || take(word, {"+"})) continue;
    if (functions && starts_with(word, {"NAME"}) && names_.factors(word[0].text).size() > 1) {
      refuse_divisor_end();
    }
    const std::size_t place = factor(depth);
    if (!functions && variables_read_ > variables_before) {
      fault(start, "a polynomial may be divided only by a number");
    }
    const Node& node = tree_.nodes[place];
    if (node.kind == Kind::number && node.number == 0) fault(start, "division by zero");
    return place;
  }

  std::size_t factor(int depth) {
    const Span start = here();
    bool negative = false;
    while (at_symbol("+-")) negative = negative != (advance().text == "-");
    const std::size_t place = starts_with(rest_, {"NAME"}) ? word() : raised(base(depth));
    if (!negative) return place;
    return add({.kind = Kind::negation, .operands = {place}, .span = since(start)});
  }

  std::size_t base(int depth) {
    const Span start = here();
    if (take_symbol("(")) {
      const std::size_t place = sum(depth + 1);
      if (!take_symbol(")")) refuse_continuation("expected an operator or a closing bracket");
      tree_.nodes[place].span = since(start);
      return place;
    }
    if (at_decimal()) refuse_decimal();
    if (at_symbol("[{")) {
      fault(start,
            "only round brackets group terms, and a list of lists, or a matrix of several "
            "rows, is not read. Write one list, with commas");
    }
    if (!starts_with(rest_, {"INTEGER"})) {
      fault(start, "expected a number, a variable or an opening bracket");
    }
    // A digit has log2(10) bits.
    require_small_number(source_, 3.3 * static_cast<double>(rest_[0].text.size()));
    return add({.kind = Kind::number, .number = Integer(advance().text, 10), .span = start});
  }

  /// 0.5, or 1e-3. With a variable e, 2e-3a is Singular's 2*e - 3*a; but it never writes 1e.
  bool at_decimal() const {
    if (!rest_.empty() && rest_[0].kind == Token::Kind::decimal) return true;
    if (!starts_with(rest_, {"INTEGER", "NAME"}) || rest_[1].gap != Token::Gap::none) return false;
    const std::string& word = rest_[1].text;
    const bool digit = word.size() > 1 && is_digit(word[1]);
    const bool sign = word.size() == 1 && rest_.size() > 3 && is_symbol(rest_[2], "+-") &&
                      rest_[3].kind == Token::Kind::integer && rest_[3].gap == Token::Gap::none;
    return is_among(word[0], "eE") && (digit || sign) &&
           (rest_[0].text == "1" || names_.factors(word).empty());
  }

  /// A variable, or several without anything between them. An exponent belongs to the last.
  std::size_t word() {
    const std::vector<Letter> letters = names_.factors(rest_[0].text);
    if (letters.empty()) refuse_word();
    const Span span = advance().span;
    const bool has_exponent = !letters.back().exponent.empty();
    if (names_.allow_short_form() &&
        (has_exponent ? at_exponent() : letters.size() > 1 && at_symbol("^"))) {
      fault(span,
            "the exponent could belong to the last variable or, as in Singular, to all of them. "
            "Write * between the variables, or brackets around them");
    }
    std::vector<std::size_t> factors;
    for (const Letter& letter : letters) {
      ++variables_read_;
      factors.push_back(add({.kind = Kind::variable, .variable = letter.variable, .span = span}));
      if (!letter.exponent.empty()) factors.back() = power(factors.back(), small(letter.exponent));
    }
    factors.back() = raised(factors.back());
    return join(Kind::product, std::move(factors));
  }

  bool at_exponent() const { return at_symbol("^") || at_symbol({&kRaised, 1}); }

  /// The base with the exponent that follows, if any: ^2, ^(2), ^{2} or ^-1.
  std::size_t raised(std::size_t place) {
    if (!at_exponent()) return place;
    advance();
    const Span start = here();
    const std::string_view close = take_symbol("(") ? ")" : take_symbol("{") ? "}" : "";
    const bool functions = grammar_ == Grammar::functions;
    const bool negative = functions && take_symbol("-");
    const std::string digits = starts_with(rest_, {"INTEGER"}) ? advance().text : "";
    if (digits.empty() || (!close.empty() && !take_symbol(close))) {
      fault(start, functions ? "an exponent must be an integer"
                             : "an exponent must be an integer that is not negative");
    }
    if (at_exponent()) fault(here(), "systems differ on a power of a power, so it needs brackets");
    return power(place, negative ? -small(digits) : small(digits));
  }

  long small(const std::string& digits) const {
    const Integer value(digits, 10);
    require_small_degree(source_, value.fits_slong_p() ? value.get_d() : kLargestDegree + 1);
    return value.get_si();
  }

  // Nodes.

  std::size_t add(Node node) {
    tree_.nodes.push_back(std::move(node));
    return tree_.nodes.size() - 1;
  }

  std::size_t negation(std::size_t place) {
    return add({.kind = Kind::negation, .operands = {place}, .span = tree_.nodes[place].span});
  }

  std::size_t power(std::size_t place, long exponent) {
    const Span span = since(tree_.nodes[place].span);
    return add({.kind = Kind::power, .operands = {place}, .exponent = exponent, .span = span});
  }

  /// One operand stands for itself.
  std::size_t join(Kind kind, std::vector<std::size_t> operands) {
    if (operands.size() == 1) return operands[0];
    Span span = tree_.nodes[operands[0]].span;
    for (const std::size_t place : operands) {
      span.end = std::max(span.end, tree_.nodes[place].span.end);
    }
    return add({.kind = kind, .operands = std::move(operands), .span = span});
  }

  // Tokens.

  Span here() const { return rest_.empty() ? end_ : rest_[0].span; }
  Span since(Span start) const { return {start.begin, std::max(start.end, read_until_)}; }

  bool at_symbol(std::string_view among) const {
    return !rest_.empty() && is_symbol(rest_[0], among);
  }

  const Token& advance() {
    const Token& token = rest_[0];
    rest_ = rest_.subspan(1);
    read_until_ = token.span.end;
    return token;
  }

  bool take_symbol(std::string_view symbol) {
    if (!at_symbol(symbol)) return false;
    advance();
    return true;
  }

  // Messages.

  [[noreturn]] void fault(Span span, const std::string& what) const {
    reject_expression(source_, tree_.roots.size(), span, what);
  }

  [[noreturn]] void refuse_decimal() const {
    fault(here(),
          "a decimal may be rounded, and the ML degree needs exact coefficients such as 1/3");
  }

  [[noreturn]] void refuse_label() const {
    fault(here(),
          "this number could be a factor or a label. Write * for a factor, and leave out a label");
  }

  [[noreturn]] void refuse_divisor_end() const {
    fault(here(), "the divisor could end at more than one place. Write * or brackets");
  }

  [[noreturn]] void refuse_word() const {
    const bool functions = grammar_ == Grammar::functions;
    const std::string what = cite_span(source_, here()) + " is not among the " +
                             (functions ? "parameters" : "variables");
    if (rest_[0].text == "and") fault(here(), what + ". To part a list, write a comma");
    if (starts_with(rest_, {"NAME", "="}) || starts_with(rest_, {"NAME", ":="})) {
      fault(here(), what + ". If it only names what follows, leave it out");
    }
    for (const std::string& name : names_.variables()) {
      if (lower_case(name) == lower_case(rest_[0].text))
        fault(here(), what + ", but " + cite(name) + " is");
    }
    if (rest_.size() > 1 && rest_[1].gap == Token::Gap::none && nesting_of(rest_[1]) > 0) {
      fault(here(), what + ", and no functions are read");
    }
    fault(here(), what + (functions ? ""
                                    : ". Coefficients must be rational numbers, so give each "
                                      "parameter a value"));
  }

  /// For a token that cannot follow a whole expression.
  [[noreturn]] void refuse_continuation(const std::string& expected) const {
    if (rest_.empty()) fault(end_, expected);
    if (rest_[0].kind == Token::Kind::decimal) refuse_decimal();
    if (at_symbol("=")) {
      fault(here(), grammar_ == Grammar::functions ? "these are expressions, and have no ="
                                                   : "an equation has one =, outside all brackets");
    }
    const bool numbers = variables_read_ == 0 && rest_[0].kind != Token::Kind::symbol;
    fault(here(), numbers ? expected + ". " + std::string(kOutOfStep) : expected);
  }

  const Source& source_;
  std::size_t length_;
  Tokens rest_;
  Span end_;
  const Names& names_;
  Grammar grammar_;
  Tree& tree_;
  std::size_t read_until_ = 0;
  /// Counts each time that a variable stands in the entry.
  std::size_t variables_read_ = 0;
};

}  // namespace

void parse_entry(const Source& source, const Entry& entry, const Names& names, Grammar grammar,
                 Tree& tree) {
  tree.roots.push_back(Parser(source, entry, names, grammar, tree).entry());
}

}  // namespace fermatml::polynomials

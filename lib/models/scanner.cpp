#include "models/scanner.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "models/expression.hpp"
#include "models/nets.hpp"
#include "models/variety.hpp"

namespace fermatml::models {
namespace {

constexpr int kDeepestNesting = 50;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool starts_name(char c) { return is_letter(c) || c == '_' || c == '@'; }

/// The length of a word and of the indices after it, as in x(1)(2) or p_{0,1}; 0 if there is none.
std::size_t name_length(std::string_view text) {
  if (text.empty() || !starts_name(text[0])) return 0;
  std::size_t end = 1;
  while (end < text.size()) {
    const char c = text[end];
    const std::size_t kind = std::string_view("([{").find(c);
    if (kind != std::string_view::npos) {
      const std::size_t close = text.find_first_not_of("0123456789,- ", end + 1);
      if (close == std::string_view::npos || text[close] != ")]}"[kind]) break;
      end = close;
    } else if (!starts_name(c) && !is_digit(c) && c != '\'') {
      break;
    }
    ++end;
  }
  return end;
}

std::string without_spaces(std::string_view name) {
  std::string result(name);
  std::erase(result, ' ');
  return result;
}

/// Whether the first character is a bracket that the last one closes.
bool is_enclosed(std::string_view text) {
  const std::size_t kind = text.empty() ? 3 : std::string_view("([{").find(text[0]);
  if (kind >= 3) return false;
  long depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    depth += text[at] == text[0] ? 1 : text[at] == ")]}"[kind] ? -1 : 0;
    if (depth == 0) return at + 1 == text.size();
  }
  return false;
}

void require_short(std::string_view text) {
  if (text.size() > kLongestText) throw LimitExceeded("a model's text may be at most 1 MiB long");
}

/// Without the lines that are comments. msolve states the field of its output in one.
std::string without_comments(std::string_view text) {
  constexpr std::string_view kField = "#field characteristic:";
  std::string kept;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.starts_with(kField)) require_rationals(line.substr(kField.size()));
    if (!trim(line).starts_with('#') && !trim(line).starts_with("//")) kept.append(line) += '\n';
  }
  return kept;
}

/// A lone exponent above a minus sign also reads as a constant term, which no form has.
bool begins_with_exponent(std::string_view text) {
  text = trim(text);
  const std::string_view first = text.substr(0, text.find('\n'));
  return all_digits(trim(first)) && trim(text.substr(first.size())).starts_with('-');
}

class Scanner {
 public:
  Scanner(std::string_view text, const std::vector<std::string>& variables)
      : rest_(text), arithmetic_(variables.size()) {
    for (const std::string& name : variables) {
      indices_.emplace(name, indices_.size());
      short_names_ = short_names_ && name.size() == 1;
    }
  }

  Scanned list() {
    if (trim(rest_).empty()) throw BadInput("equations is empty; for the whole space, write 0");
    skip_output_label();
    unwrap();
    skip_label();
    while (peek() != '\0' || !rest_.empty()) {
      Expression equation = sum(0);
      if (take("=")) equation.text += "-(" + sum(0).text + ")";
      result_.equations.push_back(std::move(equation.text));
      const bool comma = take(",");
      if (!skip_label() && !comma && !rest_.empty()) {
        fault("expected an operator, or a comma between equations");
      }
    }
    return std::move(result_);
  }

 private:
  /// Macaulay2 prints o2 = before a value. With a variable o, that is Singular's way to write o^2.
  void skip_output_label() {
    const std::string_view text = trim(rest_);
    const std::string label(output_label(text, '='));
    if (label.empty() || indices_.contains(label) || (short_names_ && indices_.contains("o"))) {
      return;
    }
    rest_ = text.substr(text.find('=') + 1);
    if (trim(rest_).empty()) fault("expected a polynomial");
  }

  /// Takes off what surrounds a list: ideal I = ...;  I = ideal(...)  matrix{{...}}  [...]:
  void unwrap() {
    for (int layer = 0; layer < kDeepestNesting; ++layer) {
      rest_ = trim(rest_);
      if (rest_.ends_with(';') || rest_.ends_with(':')) {
        rest_.remove_suffix(1);
      } else if (is_enclosed(rest_)) {
        rest_ = rest_.substr(1, rest_.size() - 2);
      } else if (!skip_keyword()) {
        return;
      }
    }
    throw LimitExceeded("equations: brackets may be nested at most 50 deep");
  }

  bool skip_keyword() {
    const auto after_keyword = [&](std::string_view text) {
      for (const std::string_view word : {"ideal", "matrix"}) {
        if (!text.starts_with(word) || indices_.contains(std::string(word))) continue;
        if (text.find_first_of(" ({\n") == word.size()) return trim(text.substr(word.size()));
      }
      return text;
    };
    const auto after_name = [&](std::string_view text) {
      const std::string_view name = text.substr(0, name_length(text));
      const std::string_view next = trim(text.substr(name.size()));
      const bool assigned = !name.empty() && next.starts_with('=');
      return assigned && !indices_.contains(without_spaces(name)) ? trim(next.substr(1)) : text;
    };
    const std::string_view from = after_name(rest_);
    if (after_keyword(from).size() == from.size()) return false;
    rest_ = after_name(after_keyword(from));
    return true;
  }

  /// Singular prints I[2]= before a generator.
  bool skip_label() {
    peek();
    const std::string_view name = rest_.substr(0, name_length(rest_));
    if (!name.ends_with(']') || !rest_.substr(name.size()).starts_with('=')) return false;
    if (indices_.contains(without_spaces(name))) return false;
    rest_.remove_prefix(name.size() + 1);
    return true;
  }

  Expression sum(int depth) {
    if (depth > kDeepestNesting) {
      throw LimitExceeded("equations: brackets may be nested at most 50 deep");
    }
    std::vector<Expression> pieces;
    Expression total{"", 0};
    do {
      if (depth == 0 && !pieces.empty() && new_line_ && peek() == '-') result_.joined_lines = true;
      add_bounds(total, pieces.emplace_back(product(depth)));
    } while (peek() == '+' || peek() == '-');
    arithmetic_.close_sum(total, pieces);
    return total;
  }

  Expression product(int depth) {
    Expression result = factor(depth);
    while (true) {
      // A number may stand right before a variable, as in 4a*c.
      const bool adjacent = after_number_ && !rest_.empty() && starts_name(rest_[0]);
      if (adjacent || take("*")) {
        arithmetic_.multiply(result, factor(depth));
      } else if (take("/")) {
        divide(result);
      } else {
        return result;
      }
    }
  }

  void divide(Expression& piece) {
    if (!is_digit(peek())) fault("a polynomial may be divided only by an integer");
    const Integer base = integer();
    if (base == 0) fault("division by zero");
    arithmetic_.divide(piece, base, take("^") || take("**") ? exponent() : 1);
  }

  Expression factor(int depth) {
    bool negative = false;
    while (peek() == '+' || peek() == '-') {
      negative = negative != (peek() == '-');
      advance(1);
    }
    Expression result;
    bool raised = false;
    if (take("(")) {
      result = sum(depth + 1);
      result.text = "(" + result.text + ")";
      if (!take(")")) fault("expected an operator or a closing bracket");
    } else if (is_digit(peek())) {
      result = constant_expression(integer());
    } else {
      result = monomial(raised);
    }
    if (!raised && (take("^") || take("**"))) arithmetic_.raise(result, exponent());
    if (negative) result.text = "(-1)*" + result.text;
    return result;
  }

  /// A variable, or Singular's short form of a product of them, such as a2bc.
  Expression monomial(bool& is_product) {
    const std::string_view name = rest_.substr(0, name_length(rest_));
    if (name.empty()) fault("expected a number, a variable or an opening bracket");
    if (const auto found = indices_.find(without_spaces(name)); found != indices_.end()) {
      advance(name.size());
      return {plain_name(found->second), 1, 1};
    }
    is_product = true;
    Expression result{"1"};
    for (const std::size_t after = rest_.size() - name.size(); rest_.size() > after;) {
      const auto found = indices_.find(std::string(1, rest_[0]));
      advance(1);
      const bool raised = rest_.size() > after && is_digit(rest_[0]);
      const long power = raised ? exponent() : 1;
      // Singular never writes x0 or x1, so those are names.
      if (!short_names_ || found == indices_.end() || (raised && power < 2)) {
        throw BadInput("equations: " + cite(name) +
                       " is not among the variables. Coefficients must be rational numbers, so "
                       "give each parameter a value");
      }
      arithmetic_.multiply(result, {plain_name(found->second) + "^" + std::to_string(power), 1,
                                    static_cast<double>(power)});
    }
    return result;
  }

  Integer integer() {
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    if (rest_.substr(digits.size()).starts_with('.')) {
      fault("a decimal may be rounded, and the ML degree needs exact coefficients such as 1/3");
    }
    require_small_number(3.3 * static_cast<double>(digits.size()));
    advance(digits.size());
    after_number_ = true;
    return Integer(std::string(digits), 10);
  }

  long exponent() {
    if (!is_digit(peek())) fault("an exponent must be an integer that is not negative");
    const Integer value = integer();
    if (value > kLargestDegree) refuse_degree();
    return value.get_si();
  }

  [[noreturn]] void fault(const std::string& what) const {
    throw BadInput("equation " + std::to_string(result_.equations.size() + 1) + ": " + what +
                   (rest_.empty() ? ", at the end" : ", at " + cite(rest_)));
  }

  void advance(std::size_t count) {
    rest_.remove_prefix(count);
    after_number_ = new_line_ = false;
  }

  /// The next character past any white space, or 0.
  char peek() {
    while (!rest_.empty() && kSpace.find(rest_[0]) != std::string_view::npos) {
      new_line_ = new_line_ || rest_[0] == '\n';
      after_number_ = false;
      rest_.remove_prefix(1);
    }
    return rest_.empty() ? '\0' : rest_[0];
  }

  bool take(std::string_view token) {
    peek();
    if (!rest_.starts_with(token)) return false;
    advance(token.size());
    return true;
  }

  std::string_view rest_;
  Arithmetic arithmetic_;
  std::map<std::string, std::size_t> indices_;
  bool short_names_ = true;
  /// What stands between the last token and `rest_`.
  bool after_number_ = false;
  bool new_line_ = false;
  Scanned result_;
};

}  // namespace

std::vector<std::string> scan_variables(std::string_view text) {
  require_short(text);
  const std::string plain = to_ascii(text);
  std::string_view rest = plain;
  if (is_enclosed(rest)) rest = trim(rest.substr(1, rest.size() - 2));
  std::vector<std::string> names;
  do {
    const std::size_t length = name_length(rest);
    if (length == 0) {
      throw BadInput("variables must be names such as a, p01, x(1) or p_(0,1), not " + cite(rest));
    }
    std::string name = without_spaces(rest.substr(0, length));
    if (std::count(names.begin(), names.end(), name) > 0) {
      throw BadInput("variables has " + cite(name) + " twice");
    }
    names.push_back(std::move(name));
    if (std::ssize(names) > kMostVariables) {
      throw LimitExceeded("a model may have at most 1000 variables");
    }
    rest = trim(rest.substr(length));
    if (rest.starts_with(',')) rest = trim(rest.substr(1));
  } while (!rest.empty());
  return names;
}

// Of one length, so that none begins another.
std::string plain_name(std::size_t index) { return "x" + std::to_string(1000 + index); }

Scanned scan_equations(std::string_view text, const std::vector<std::string>& variables) {
  require_short(text);
  text = without_type_line(text);
  const std::string plain = without_comments(to_ascii(text));
  if (begins_with_exponent(plain)) {
    if (const auto flat = flatten_net(text)) return Scanner(*flat, variables).list();
  }
  try {
    return Scanner(plain, variables).list();
  } catch (const BadInput&) {
    const auto flat = flatten_net(text);
    if (!flat) throw;
    return Scanner(*flat, variables).list();
  }
}

void require_rationals(std::string_view characteristic) {
  characteristic = trim(characteristic);
  if (characteristic == "0") return;
  if (characteristic.empty() || !all_digits(characteristic)) {
    throw BadInput("the line after the variables must be the characteristic, 0, not " +
                   cite(characteristic));
  }
  throw BadInput("the model must be over Q, not over a finite field of characteristic " +
                 abbreviate(characteristic) + ", where its ML degree can differ");
}

}  // namespace fermatml::models

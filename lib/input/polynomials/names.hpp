#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Which variables a word stands for.
namespace fermatml::polynomials {

/// The length of a word with the indices after it, as in x(1)(2) or p_{0,1}; 0 if there is none.
std::size_t name_length(std::string_view text);

/// A variable within a word.
struct Letter {
  std::size_t variable;
  /// The digits after it in Singular's short form, or nothing.
  std::string exponent = {};
};

class Names {
 public:
  explicit Names(const std::vector<std::string>& variables);

  const std::vector<std::string>& variables() const { return variables_; }

  /// The variable of that name. Failing that, the only one that differs just in how its indices are
  /// written: y_1, y1, y(1), y[1] and y_{1} are one name.
  std::optional<std::size_t> find(const std::string& word) const;

  /// The factors of a word: one variable, several with indices as in p_0p_2, or Singular's short
  /// form a2bc. None if it is something else.
  std::vector<Letter> factors(const std::string& word) const;

  /// Whether each variable is one letter, so that a2bc can be read.
  bool allow_short_form() const { return short_form_; }

 private:
  std::vector<Letter> short_factors(const std::string& word) const;
  std::vector<Letter> indexed_factors(const std::string& word) const;

  std::vector<std::string> variables_;
  std::map<std::string, std::size_t> exact_;
  std::multimap<std::string, std::size_t> by_outline_;
  bool short_form_ = true;
};

}  // namespace fermatml::polynomials

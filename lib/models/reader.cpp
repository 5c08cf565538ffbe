#include "models/reader.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "models/scanner.hpp"

#include <flint/fmpq_mpoly.h>

namespace fermatml::models {
namespace {

/// FLINT's parser, for the scanner's notation.
class Expander {
 public:
  explicit Expander(std::size_t variables) {
    for (std::size_t v = 0; v < variables; ++v) names_.push_back(plain_name(v));
    for (const std::string& name : names_) pointers_.push_back(name.c_str());
    fmpq_mpoly_ctx_init(context_, static_cast<slong>(variables), ORD_LEX);
    fmpq_mpoly_init(polynomial_, context_);
  }
  Expander(const Expander&) = delete;
  Expander& operator=(const Expander&) = delete;
  ~Expander() {
    fmpq_mpoly_clear(polynomial_, context_);
    fmpq_mpoly_ctx_clear(context_);
  }

  Form expand(const std::string& text) {
    if (fmpq_mpoly_set_str_pretty(polynomial_, text.c_str(), pointers_.data(), context_) != 0) {
      throw Failure("internal error: FLINT cannot read " + cite(text));
    }
    // FLINT keeps the content apart from a primitive polynomial whose first term is positive.
    const fmpz_mpoly_struct* primitive = polynomial_->zpoly;
    Form form(primitive->length);
    std::vector<ulong> exponents(names_.size());
    for (slong k = 0; k < primitive->length; ++k) {
      fmpz_get_mpz(form[k].coefficient.get_num_mpz_t(), primitive->coeffs + k);
      fmpq_mpoly_get_term_exp_ui(exponents.data(), polynomial_, k, context_);
      form[k].monomial.assign(exponents.begin(), exponents.end());
    }
    return form;
  }

 private:
  std::vector<std::string> names_;
  std::vector<const char*> pointers_;
  fmpq_mpoly_ctx_t context_;
  fmpq_mpoly_t polynomial_;
};

void require_homogeneous(const Form& form, std::size_t number) {
  for (const kernel::Term& term : form) {
    if (degree_of(term.monomial) == degree_of(form[0].monomial)) continue;
    throw BadInput("equation " + std::to_string(number) +
                   " is not homogeneous: it has terms of degrees " +
                   std::to_string(degree_of(form[0].monomial)) + " and " +
                   std::to_string(degree_of(term.monomial)) +
                   ". Leave out the equation that the variables sum to 1, and multiply terms of "
                   "lower degree by powers of that sum");
  }
}

bool form_precedes(const Form& f, const Form& g) {
  return std::lexicographical_compare(
      f.begin(), f.end(), g.begin(), g.end(), [](const kernel::Term& a, const kernel::Term& b) {
        return a.monomial != b.monomial ? a.monomial < b.monomial : a.coefficient < b.coefficient;
      });
}

}  // namespace

Variety read_variety(std::string_view variables, std::string_view equations, Channel& channel) {
  const std::vector<std::string> names = scan_variables(variables);
  const Scanned scanned = scan_equations(equations, names);
  if (scanned.joined_lines) {
    channel.note(
        "a line that starts with a minus sign was read as a part of the equation before it; only "
        "a comma starts another");
  }
  Variety variety{static_cast<int>(names.size()), {}};
  Expander expander(names.size());
  std::set<Form, decltype(&form_precedes)> seen(form_precedes);
  for (std::size_t k = 0; k < scanned.equations.size(); ++k) {
    Form form = expander.expand(scanned.equations[k]);
    require_homogeneous(form, k + 1);
    if (!form.empty() && seen.insert(form).second) variety.equations.push_back(std::move(form));
  }
  return variety;
}

Variety read_variety_file(const std::string& path, Channel& channel) {
  std::string text;
  for (std::string more; !(more = channel.read(path)).empty();) {
    text += more;
    if (text.size() > kLongestText) throw LimitExceeded("a model's file may have at most 1 MiB");
  }
  std::string_view rest = text;
  const auto take_line = [&] {
    std::string_view line;
    while ((line.empty() || line.starts_with('#')) && !rest.empty()) {
      const std::size_t length = std::min(rest.find('\n'), rest.size() - 1) + 1;
      line = trim(rest.substr(0, length));
      rest.remove_prefix(length);
    }
    if (trim(rest).empty()) {
      throw BadInput("the file must have a line of variables, a line with 0, and the equations");
    }
    return line;
  };
  const std::string_view variables = take_line();
  require_rationals(take_line());
  return read_variety(variables, rest, channel);
}

}  // namespace fermatml::models

#pragma once

#include <map>
#include <string>
#include <vector>

#include "input/data.hpp"
#include "render/value.hpp"

// When the p-value of a fit must not be trusted, for any model. By Wilks's theorem the deviance is
// nearly chi-squared for large samples of independent trials, about one true point at which every
// probability is positive. Each doubt is a sign that one of those conditions fails.
namespace fermatml::commands {

enum class Doubt { not_integers, zero_probability, small_expected_count, several_maxima };

/// The estimate sums to 1, and has an entry for each count.
std::vector<Doubt> doubts_about_test(const Data& counts, const std::vector<Dyadic>& estimate,
                                     bool unique);

/// The field `warnings`: a sentence for each doubt.
render::List warnings_for(const std::vector<Doubt>& doubts);

/// The same as remarks, for formats that have no place for them.
std::vector<std::string> remarks_for(const std::vector<Doubt>& doubts);

/// The doubts about all the rows of a file, in bounded memory.
class DoubtfulRows {
 public:
  /// In the order of the lines.
  void add(long line, const std::vector<Doubt>& doubts);
  /// One for each kind of doubt, with the number of its rows and the first of their lines.
  std::vector<std::string> remarks() const;

 private:
  struct Rows {
    long count = 0;
    std::string first_lines;
  };
  std::map<Doubt, Rows> rows_;
};

}  // namespace fermatml::commands

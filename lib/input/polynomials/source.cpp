#include "input/polynomials/source.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/polynomials/transcript.hpp"

namespace fermatml::polynomials {

Source option_source(std::string name, std::string_view value) {
  if (value.size() > kLongestText) throw LimitExceeded("a model's text may be at most 1 MiB long");
  return {std::move(name), std::string(value), {0, value.size()}};
}

std::string place_of(const Source& source, Span span) {
  const std::string_view text = source.text;
  long line = 1;
  long column = 1;
  for (std::size_t at = 0; at < span.begin; ++column) {
    const std::size_t line_end = line_end_length(text.substr(at));
    at += line_end > 0 ? line_end : first_character(text.substr(at)).bytes.size();
    if (line_end > 0) {
      ++line;
      column = 0;
    }
  }
  std::size_t end = span.begin;
  while (end < source.part.end && line_end_length(text.substr(end)) == 0) ++end;
  std::string rest(trim(text.substr(span.begin, end - span.begin)));
  std::replace(rest.begin(), rest.end(), '\t', ' ');
  return "line " + std::to_string(line) + ", column " + std::to_string(column) + ", at " +
         (rest.empty() ? "the end" : cite(rest));
}

std::string cite_span(const Source& source, Span span) {
  return cite(std::string_view(source.text).substr(span.begin, span.end - span.begin));
}

void reject(const Source& source, Span span, const std::string& what) {
  throw BadInput(source.name + ", " + place_of(source, span) + ": " + what);
}

void reject_expression(const Source& source, std::size_t index, Span span,
                       const std::string& what) {
  const std::string& plural = source.name;
  const std::string singular = plural.ends_with("ies") ? plural.substr(0, plural.size() - 3) + "y"
                                                       : plural.substr(0, plural.size() - 1);
  throw BadInput(singular + " " + std::to_string(index + 1) + ", " + place_of(source, span) + ": " +
                 what);
}

}  // namespace fermatml::polynomials

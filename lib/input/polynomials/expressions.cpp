#include "input/polynomials/expressions.hpp"

#include <utility>

#include "base/error.hpp"
#include "input/polynomials/comments.hpp"
#include "input/polynomials/display.hpp"
#include "input/polynomials/grammar.hpp"

namespace fermatml::polynomials {
namespace {

/// A transcript is many times as large as its text, so none outlives this step.
std::vector<Token> tokens_of(const Source& source, const Names& names) {
  Transcript transcript = without_type_line(source, transcribe(source));
  auto display = flatten_display(transcript);
  transcript = display ? std::move(*display) : without_comments(source, transcript, &names);
  return tokenize(transcript);
}

}  // namespace

Tree read_expressions(const Source& source, const std::vector<std::string>& variables,
                      Grammar grammar, Channel& channel) {
  const Names names(variables);
  const std::vector<Token> tokens = tokens_of(source, names);
  const Listing listing = unwrap(source, tokens, names);
  // ideal() is the zero ideal, but a mere heading or semicolon is a slip.
  const bool brackets = tokens.size() > 1 && nesting_of(tokens.back()) < 0;
  if (listing.tokens.empty() && !brackets) {
    throw BadInput(source.name + " is empty" +
                   (grammar == Grammar::equations ? "; for the whole space, write 0" : ""));
  }
  Tree tree;
  tree.nodes.reserve(tokens.size());
  for (const Entry& entry : split_entries(source, listing, names, grammar, channel)) {
    parse_entry(source, entry, names, grammar, tree);
  }
  return tree;
}

void require_small_number(const Source& source, double bits) {
  if (bits > kMostBits)
    throw LimitExceeded(source.name + ": a number may have about 30,000 digits");
}

void require_small_degree(const Source& source, double degree) {
  if (degree > kLargestDegree) {
    throw LimitExceeded(source.name + ": degrees and exponents may be at most 10^6");
  }
}

}  // namespace fermatml::polynomials

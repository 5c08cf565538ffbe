#include "input/polynomials/model_file.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/decoding.hpp"
#include "input/polynomials/comments.hpp"
#include "input/polynomials/display.hpp"
#include "input/polynomials/tokens.hpp"
#include "input/polynomials/variables.hpp"

namespace fermatml::polynomials {
namespace {

constexpr std::array<std::string_view, 6> kEntryNames{"variables",     "equations", "parameters",
                                                      "probabilities", "functions", "model"};

const std::string kFormats =
    "the file must have a line of variables, a line with the characteristic 0, and the equations; "
    "or a ring and an ideal; or entries such as 'variables: a,b,c' and 'equations: b^2-4*a*c'. "
    "Start a title with #";

/// Whether "name:" starts a line here. Macaulay2's "o2 : Ideal" and Maple's last colon do not
/// count.
bool at_entry_name(Tokens tokens) {
  if (!starts_with(tokens, {"NAME", ":"}) || tokens[0].gap != Token::Gap::line) return false;
  return !is_numbered(tokens[0].text, 'o') && !take_prompt(tokens);
}

bool is_known(const std::string& name) {
  return std::find(kEntryNames.begin(), kEntryNames.end(), name) != kEntryNames.end();
}

ModelFile named_entries(const Source& file, Tokens tokens) {
  ModelFile entries;
  Source* last = nullptr;
  for (; !tokens.empty(); tokens = tokens.subspan(1)) {
    if (!at_entry_name(tokens)) continue;
    const std::string name = lower_case(tokens[0].text);
    if (!is_known(name)) {
      reject(file, tokens[0].span,
             "an entry is named variables, equations, parameters, probabilities, functions or "
             "model. Start a title or a remark with #");
    }
    if (entries.contains(name)) reject(file, tokens[0].span, name + " is there twice");
    if (starts_with(tokens.subspan(2), {"-"}) && tokens.size() > 3 &&
        tokens[2].gap == Token::Gap::line && tokens[3].gap == Token::Gap::space) {
      reject(file, tokens[2].span,
             "this dash could be a sign, or mark an item as in YAML. Write a sign with no space "
             "after it, and commas between items");
    }
    if (last != nullptr) last->part.end = tokens[0].span.begin;
    last = &(entries[name] = {name, file.text, {tokens[1].span.end, file.part.end}});
  }
  return entries;
}

/// For a file that has the variables before a place, and the equations after it.
ModelFile cut_at(const Source& file, Span between) {
  return {{"variables", {"variables", file.text, {0, between.begin}}},
          {"equations", {"equations", file.text, {between.end, file.part.end}}}};
}

ModelFile msolve_entries(const Source& file, Tokens tokens) {
  // The variables go on after a comma.
  std::size_t at = 1;
  while (at < tokens.size() &&
         (tokens[at].gap != Token::Gap::line ||
          (is_symbol(tokens[at - 1], ",") && tokens[at].kind == Token::Kind::name))) {
    ++at;
  }
  if (at >= tokens.size()) throw BadInput(kFormats);
  const Token& characteristic = tokens[at];
  const bool alone = at + 1 == tokens.size() || tokens[at + 1].gap == Token::Gap::line;
  if (characteristic.kind != Token::Kind::integer || !alone) {
    reject(file, characteristic.span, kFormats);
  }
  if (characteristic.text != "0") refuse_finite_field(file, characteristic.span);
  return cut_at(file, characteristic.span);
}

}  // namespace

ModelFile split_model_file(const std::string& text) {
  const Source file{"file", text, {0, text.size()}};
  const std::vector<Token> tokens = tokenize(without_comments(file, transcribe(file), nullptr));
  if (at_entry_name(tokens)) return named_entries(file, tokens);
  for (Tokens rest = tokens; !rest.empty(); rest = rest.subspan(1)) {
    if (at_entry_name(rest) && is_known(lower_case(rest[0].text))) {
      reject(file, tokens[0].span, "this stands before the first entry. Start a title with #");
    }
  }
  // A script declares its ring, and has no line for the characteristic.
  if (Tokens rest = tokens; take_ring(file, rest) && starts_with(rest, {"NAME"})) {
    return cut_at(file, {rest[0].span.begin, rest[0].span.begin});
  }
  return msolve_entries(file, tokens);
}

ModelFile read_model_file(const std::string& path, Channel& channel) {
  std::string bytes;
  for (std::string more; !(more = channel.read(path)).empty();) {
    bytes += more;
    if (bytes.size() > kLongestText) throw LimitExceeded("a model's file may have at most 1 MiB");
  }
  return split_model_file(decode_text(bytes, "the model file"));
}

}  // namespace fermatml::polynomials

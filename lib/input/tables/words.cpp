#include "input/tables/words.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace fermatml::tables {
namespace {

// Each list has a space before and after each word.
constexpr std::string_view kLabelWords =
    " id label name row index idx key code group site year date plot subject patient participant"
    " individual station location region country population cohort replicate batch marker locus"
    " obs observation record nr rownames unnamed0 note notes comment comments remark remarks"
    " jahr datum nummer gruppe standort ann\u00E9e annee groupe a\u00F1o anno fecha grupo jaar ";
constexpr std::string_view kPerhapsLabelWords =
    " case sample day week month quarter time period age dose trial rep experiment generation"
    " block item tank family line wave round session number probe tube plate cage trap quadrat"
    " transect specimen household season visit snp chr chromosome gene zip ";
constexpr std::string_view kTotalWords =
    " total totals tot sum sums grandtotal rowtotal rowtotals rowsum rowsums subtotal totalcount"
    " totaln ntotal summe gesamt insgesamt gesamtergebnis somme totale suma soma totaal summa"
    " \u03A3 \u2211 \u0418\u0442\u043E\u0433\u043E \u5408\u8A08 \u5408\u8BA1 ";

bool is_among(std::string_view words, std::string_view word) {
  return !word.empty() && word.find(' ') == std::string_view::npos &&
         words.find(" " + std::string(word) + " ") != std::string_view::npos;
}

bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
bool is_beyond_ascii(char c) { return static_cast<unsigned char>(c) >= 0x80; }

/// "user_id" and "userID", but not "valid".
bool ends_in_id(std::string_view heading) {
  if (heading.size() < 3 || lower_case(heading.substr(heading.size() - 2)) != "id") return false;
  const char before = heading[heading.size() - 3];
  return std::string_view(" _.-").find(before) != std::string_view::npos ||
         (is_lower(before) && heading[heading.size() - 2] == 'I');
}

}  // namespace

std::string bare_word(std::string_view text) {
  std::string word = lower_case(to_ascii(text.substr(0, text.find_first_of("([", 1))));
  std::erase_if(word,
                [](char c) { return !is_lower(c) && !is_beyond_ascii(c) && (c < '0' || c > '9'); });
  return word.ends_with("year") ? "year" : word;
}

bool starts_with_letter(std::string_view text) {
  return !text.empty() && (is_lower(lower_case(text.substr(0, 1))[0]) || is_beyond_ascii(text[0]));
}

bool marks_gap(std::string_view text) {
  return is_among(
      " na nan n/a n.a. n.d. <na> null none nil missing inf -inf - -- \u2014 . .. ... ? \\n #n/a "
      "#nv #div/0! #value! #ref! #num! #name? #null! #wert! ### ",
      lower_case(text));
}

bool heads_labels(std::string_view heading) {
  const std::string word = bare_word(heading);
  if (is_among(kLabelWords, word) || ends_in_id(heading)) return true;
  // A bare "no" is an answer. R's readr calls a first column without a heading "...1".
  if (is_among(" # no. n\u00B0 \u2116 ...1 ", lower_case(heading))) return true;
  for (const std::string_view ending : {"id", "no", "nr", "num", "number", "name", "code"}) {
    if (!word.ends_with(ending)) continue;
    const std::string stem = word.substr(0, word.size() - ending.size());
    if (is_among(kLabelWords, stem) || is_among(kPerhapsLabelWords, stem)) return true;
  }
  return false;
}

bool may_head_labels(std::string_view heading) {
  return heads_labels(heading) || is_among(kPerhapsLabelWords, bare_word(heading));
}

bool names_fellow_state(std::string_view heading) {
  return is_among(" control controls night evening ", bare_word(heading));
}

bool names_total(std::string_view text) { return is_among(kTotalWords, bare_word(text)); }

bool may_name_total(std::string_view text) {
  return names_total(text) || is_among(" all n overall size samplesize ", bare_word(text));
}

bool names_percentages(std::string_view heading) {
  const std::string lower = lower_case(heading);
  return lower.find("(%)") != std::string::npos || lower.starts_with('%') ||
         lower.ends_with(" %") || lower.find("percent") != std::string::npos;
}

bool joins_sentence(std::string_view word) {
  return is_among(" of by the for from and per with in at on ", word);
}

bool reads_as_note(std::string_view text) {
  return text.find(": ") != std::string_view::npos || text.ends_with(':') ||
         text.find_first_of("*([") == 0 || std::count(text.begin(), text.end(), ' ') >= 3 ||
         is_among(" note notes source sources ", bare_word(text.substr(0, text.find(' '))));
}

}  // namespace fermatml::tables

#pragma once

#include <string>
#include <string_view>

// The words by which a table says what its cells are. Letter case and punctuation do not matter.
namespace fermatml::tables {

/// "Sample No." gives "sampleno", and both "Year (AD)" and "birth_year" give "year".
std::string bare_word(std::string_view text);

/// Whether it starts with a letter of any script.
bool starts_with_letter(std::string_view text);

/// "NA", "-", "#DIV/0!": what stands where a number is missing.
bool marks_gap(std::string_view text);

/// "id", "year", "Sample No.": a heading under which numbers are never counts.
bool heads_labels(std::string_view heading);

/// The same with "day", "case" and others, which may also name a state.
bool may_head_labels(std::string_view heading);

/// "control" or "night": a heading beside which "case" and "day" are states.
bool names_fellow_state(std::string_view heading);

/// "Total", "Sum", "Gesamt".
bool names_total(std::string_view text);

/// The same with "All" and "N", which may also name a state.
bool may_name_total(std::string_view text);

/// "yes (%)" or "percent".
bool names_percentages(std::string_view heading);

/// "of", "by", "the": a word of a sentence, and not a heading.
bool joins_sentence(std::string_view word);

/// "Source: the survey", "* estimated", "(3 rows)": a remark, and not a label.
bool reads_as_note(std::string_view text);

}  // namespace fermatml::tables

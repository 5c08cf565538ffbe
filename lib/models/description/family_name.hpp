#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "numbers/exact.hpp"

namespace fermatml::models {

/// A part of a family's name, such as rank(4,5,2), [2,2,6], (a:0.1,b) or JC: a word, a list in
/// brackets, or a word and then a list.
struct NamePart {
  std::string word;
  bool has_list = false;
  std::vector<NamePart> items = {};
};

/// Square, round and curly brackets are all alike. What Newick's form allows after a leaf or a list
/// is left out: an inner node's label, a colon with a length, and a last semicolon. Throws
/// BadInput.
NamePart read_family_name(std::string_view text);

/// Each throws BadInput, with `what` as the subject of the message.
long integer_in(const NamePart& part, std::string_view what, long low, long high);
std::vector<long> integers_in(const NamePart& part, std::string_view what, long low, long high);
const std::vector<NamePart>& list_in(const NamePart& part, std::string_view what);

}  // namespace fermatml::models

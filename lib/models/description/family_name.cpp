#include "models/description/family_name.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/parse.hpp"

namespace fermatml::models {
namespace {

constexpr std::string_view kOpening = "([{";
constexpr std::string_view kClosing = ")]}";
/// Deeper than a tree with as many leaves as the limit on states allows.
constexpr int kDeepestName = 50;

class NameReader {
 public:
  explicit NameReader(std::string_view text) : rest_(text) {}

  NamePart whole() {
    NamePart name = part(0);
    if (!rest_.empty()) fault("expected the end");
    return name;
  }

 private:
  NamePart part(int depth) {
    if (depth > kDeepestName) throw LimitExceeded("model: brackets may be nested at most 50 deep");
    NamePart result{word()};
    const std::size_t kind = rest_.empty() ? std::string_view::npos : kOpening.find(rest_[0]);
    if (kind != std::string_view::npos) {
      result.has_list = true;
      take(kOpening[kind]);
      do {
        result.items.push_back(part(depth + 1));
      } while (take(','));
      if (!take(kClosing[kind])) fault(std::string("expected a comma or ") + kClosing[kind]);
      if (in_tree_ && depth > 0) word();
    } else if (result.word.empty()) {
      fault("expected a number, a name or a list");
    }
    if (in_tree_ && take(':')) word();
    if (depth == 0 || (in_tree_ && depth == 1)) take(';');
    return result;
  }

  std::string word() {
    rest_ = trim(rest_);
    const std::string_view found = rest_.substr(0, rest_.find_first_of("([{}]),:; \t\r\n"));
    rest_ = trim(rest_.substr(found.size()));
    if (first_word_) in_tree_ = lower_case(found) == "tree";
    first_word_ = false;
    return std::string(found);
  }

  bool take(char mark) {
    if (!rest_.starts_with(mark)) return false;
    rest_ = trim(rest_.substr(1));
    return true;
  }

  [[noreturn]] void fault(const std::string& what) const {
    throw BadInput("model: " + what + (rest_.empty() ? ", at the end" : ", at " + cite(rest_)));
  }

  std::string_view rest_;
  bool first_word_ = true;
  bool in_tree_ = false;
};

}  // namespace

NamePart read_family_name(std::string_view text) {
  const std::string plain = to_ascii(text);
  return NameReader(plain).whole();
}

long integer_in(const NamePart& part, std::string_view what, long low, long high) {
  if (part.has_list)
    throw BadInput("model: " + std::string(what) + " must be an integer, not a list");
  return parse_bounded("model: " + std::string(what), part.word, low, high);
}

const std::vector<NamePart>& list_in(const NamePart& part, std::string_view what) {
  if (!part.word.empty()) {
    throw BadInput("model: " + std::string(what) + " must be a list in brackets, not " +
                   cite(part.word));
  }
  return part.items;
}

std::vector<long> integers_in(const NamePart& part, std::string_view what, long low, long high) {
  std::vector<long> values;
  for (const NamePart& item : list_in(part, what)) {
    values.push_back(integer_in(item, "each entry of " + std::string(what), low, high));
  }
  return values;
}

}  // namespace fermatml::models

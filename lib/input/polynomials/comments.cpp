#include "input/polynomials/comments.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"

namespace fermatml::polynomials {
namespace {

/// Of Singular and Magma, Mathematica and Maple, Macaulay2 now and formerly, and Julia.
constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kBlockMarks{
    {{"/*", "*/"}, {"(*", "*)"}, {"-*", "*-"}, {"{*", "*}"}, {"#=", "=#"}}};

bool is_blank(std::string_view line) {
  return line.find_first_not_of(' ') == std::string_view::npos;
}

bool starts_with_mark(std::string_view text) {
  for (const std::string_view mark : {"#", "%", "--", "//", "/*", "(*", "-*"}) {
    if (text.starts_with(mark)) return true;
  }
  return false;
}

class CommentRemover {
 public:
  CommentRemover(const Source& source, const Transcript& transcript, const Names* names)
      : source_(source), transcript_(transcript), text_(transcript.text), names_(names) {}

  Transcript run() {
    kept_.origins.reserve(text_.size());
    while (at_ < text_.size()) {
      if (at_ >= line_end_) line_end_ = transcript_.end_of_line(at_);
      if (text_.substr(at_).starts_with("\\\n")) {
        at_ += 2;
      } else if (const std::size_t end = end_of_comment(); end > at_) {
        const bool lines = end > line_end_;
        kept_.append(lines ? "\n" : " ", transcript_.origins[at_]);
        if (lines) last_on_line_ = '\0';
        at_ = end;
      } else {
        // The second half of -- or // starts nothing.
        const bool doubled = is_among(text_[at_], "-/") && at(at_ + 1) == text_[at_];
        keep();
        if (doubled) keep();
      }
    }
    return std::move(kept_);
  }

 private:
  char at(std::size_t place) const { return place < text_.size() ? text_[place] : '\n'; }

  void keep() {
    const char c = text_[at_];
    kept_.append(transcript_, at_, at_ + 1);
    ++at_;
    depth_ += is_among(c, "([{") ? 1 : is_among(c, ")]}") ? -1 : 0;
    if (c != ' ') last_on_line_ = c == '\n' ? '\0' : c;
    if (c != ' ' && c != '\n') last_ = c;
  }

  static bool ends_operand(char c) { return is_letter(c) || is_digit(c) || is_among(c, ")]}'"); }

  /// Where the comment that starts here ends. Here, if none starts.
  std::size_t end_of_comment() const {
    if (!is_among(text_[at_], "/(-{#%`")) return at_;
    const std::string_view rest = text_.substr(at_, line_end_ - at_);
    for (const auto& [open, close] : kBlockMarks) {
      // A rule such as #===== is a comment of one line.
      if (rest.starts_with(open) && !rest.starts_with("#==")) return end_of_block(open, close);
    }
    // Markdown puts a line of backquotes above and below code.
    if (rest.starts_with("```")) return line_end_;
    const bool comment = rest.starts_with('#')    ? hash_is_comment(rest)
                         : rest.starts_with("--") ? dashes_are_comment(rest.substr(2))
                         : rest.starts_with("//") ? slashes_are_comment(rest.substr(2))
                         : rest.starts_with('%')  ? percent_is_comment(rest.substr(1))
                                                  : false;
    return comment ? line_end_ : at_;
  }

  std::size_t end_of_block(std::string_view open, std::string_view close) const {
    const bool nests = open == "(*" || open == "#=";
    long depth = 1;
    for (std::size_t end = at_ + 2; end < text_.size(); ++end) {
      const std::string_view pair = text_.substr(end, 2);
      if (pair != close && !(nests && pair == open)) continue;
      depth += pair == close ? -1 : 1;
      if (depth == 0) return end + 2;
      ++end;
    }
    reject(source_, transcript_.origins[at_], "this comment is not closed by " + cite(close));
  }

  bool hash_is_comment(std::string_view line) const {
    // msolve states the field of its output in a comment.
    constexpr std::string_view kField = "#field characteristic:";
    if (line.starts_with(kField) && trim(line.substr(kField.size())) != "0") {
      refuse_finite_field(source_, transcript_.origins[at_]);
    }
    if (names_ != nullptr && touches_operand() && is_digit(at(at_ + 1))) {
      refuse_mark("#", "take an entry of a list, as in Macaulay2", "name the variable itself");
    }
    return true;
  }

  bool dashes_are_comment(std::string_view after) const {
    if (names_ == nullptr || after.find_first_not_of("- ") == std::string_view::npos) return true;
    const bool spaced = after.starts_with(' ') || after.starts_with("--");
    if (spaced && !ends_operand(last_on_line_)) return true;
    // As in a*(--b): the text would be left unfinished if this were a comment.
    const bool unfinished = depth_ > 0 || is_among(last_, "+-*/=") || last_ == '\0';
    const bool last_line = line_end_ >= end_of_text_;
    if (!spaced && unfinished && last_line) return false;
    if (has_prose(after)) return true;
    refuse_mark("--", "be two minus signs", "write + for the signs");
  }

  bool slashes_are_comment(std::string_view after) const {
    if (names_ == nullptr || !ends_operand(last_on_line_) || is_blank(after)) return true;
    const bool tight = touches_operand() && after[0] != ' ';
    // Mathematica labels its output Out[1]//InputForm=.
    if (tight && (is_digit(after[0]) || after.starts_with("InputForm="))) return false;
    if (has_prose(after)) return true;
    if (tight) return false;
    refuse_mark("//", "divide, as in OSCAR", "write / to divide");
  }

  bool percent_is_comment(std::string_view after) const {
    if (names_ == nullptr || last_on_line_ == '\0') return true;
    // Maple prints %1 for a part that it shows below.
    const bool arithmetic = ends_operand(last_on_line_) || is_digit(at(at_ + 1));
    const bool percentage = touches_operand() && is_digit(last_);
    if (!arithmetic || (!percentage && is_blank(after)) || has_prose(after)) return true;
    refuse_mark("%", "be arithmetic", "write the polynomial without it");
  }

  bool touches_operand() const { return !kept_.text.empty() && ends_operand(kept_.text.back()); }

  /// Whether a word stands before the next comment that no polynomial would have. A word beside *
  /// or ^ could be a parameter, and so could a single letter that touches the mark.
  bool has_prose(std::string_view line) const {
    char before = ' ';
    std::string_view rest = line.substr(std::min(line.find_first_not_of("-/%# "), line.size()));
    while (!rest.empty() && !starts_with_mark(rest)) {
      std::string word(rest.substr(0, std::max<std::size_t>(name_length(rest), 1)));
      rest.remove_prefix(std::min(rest.find_first_not_of(' ', word.size()), rest.size()));
      std::erase(word, ' ');
      const bool factor = before == '*' || rest.starts_with('*') || rest.starts_with('^');
      const bool letter = word.size() == 1 && line[0] != ' ';
      if (name_length(word) > 0 && !factor && !letter && names_->factors(word).empty()) return true;
      before = word.back();
    }
    return false;
  }

  [[noreturn]] void refuse_mark(std::string_view mark, const std::string& meaning,
                                const std::string& advice) const {
    reject(source_, transcript_.origins[at_],
           cite(mark) + " could start a comment, or " + meaning +
               ". Start a comment with ' # ', or " + advice);
  }

  const Source& source_;
  const Transcript& transcript_;
  std::string_view text_;
  const Names* names_;
  std::size_t end_of_text_ = text_.find_last_not_of(" \n");
  std::size_t at_ = 0;
  std::size_t line_end_ = 0;
  Transcript kept_;
  /// Of what is kept: the open brackets, and the last character but for spaces, or 0.
  long depth_ = 0;
  char last_ = '\0';
  char last_on_line_ = '\0';
};

}  // namespace

Transcript without_comments(const Source& source, const Transcript& transcript,
                            const Names* names) {
  return CommentRemover(source, transcript, names).run();
}

std::string plain_text(const Source& source) {
  return std::string(trim(without_comments(source, transcribe(source), nullptr).text));
}

void refuse_finite_field(const Source& source, Span span) {
  reject(source, span,
         "the model must be over Q, not over a finite field, where its ML degree can differ");
}

}  // namespace fermatml::polynomials

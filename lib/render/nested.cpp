// JSON and the hosts' two exact forms. They differ in punctuation and in how they write a single
// value, and share one walk over the result.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "render/render.hpp"
#include "render/scalars.hpp"

namespace fermatml::render {
namespace {

struct Notation {
  std::string_view open_list, close_list, open_record, close_record;
  std::string_view separator, after_name;
  void (*words)(std::string& text, std::string_view words);
  /// For values with no parts, other than words and counts.
  void (*scalar)(std::string& text, const Value& value);
  /// The number whose real part is part k.
  void (*complex)(std::string& text, const ComplexVector& vector, std::size_t k,
                  const Notation& notation);
  std::string_view before_count = {}, after_count = {};
  /// What starts a line for a field of the result; it is doubled for an item of a stream.
  std::string_view indent = {};
};

/// Macaulay2 reads these escapes as JSON does.
void quoted_words(std::string& text, std::string_view words) {
  const auto special = [](unsigned char c) { return c < ' ' || c == '"' || c == '\\'; };
  const std::size_t ordinary = std::find_if(words.begin(), words.end(), special) - words.begin();
  (text += '"').append(words, 0, ordinary);
  for (const char c : words.substr(ordinary)) {
    if (static_cast<unsigned char>(c) < ' ') {
      text += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      text.append(special(c) ? "\\" : "") += c;
    }
  }
  text += '"';
}

Dyadic exact_part(const ComplexVector& vector, std::size_t k) {
  return vector.precise.empty() ? to_dyadic(vector.parts[k]) : vector.precise[k];
}

const Dyadic* float_in(const Value& value, Dyadic& room) {
  if (const auto* number = value.if_is<double>()) return &(room = to_dyadic(*number));
  const auto* real = value.if_is<Real>();
  return real == nullptr ? nullptr : &real->value;
}

void append_pair(std::string& text, const Dyadic& number) {
  append_number(text.append(number.mantissa.get_str()).append(","), number.exponent);
}

/// The mantissa is a float with room for all its bits, which Macaulay2 reads three times as fast as
/// an integer.
void append_macaulay2_pair(std::string& text, const Dyadic& number) {
  const auto bits = static_cast<long>(mpz_sizeinbase(number.mantissa.get_mpz_t(), 2));
  append_number(text.append(number.mantissa.get_str()) += 'p', std::max(bits, 53L));
  append_number(text += ',', number.exponent);
}

void json_scalar(std::string& text, const Value& value) {
  const auto* real = value.if_is<Real>();
  const bool string = (real != nullptr && real->quoted) || value.if_is<Integer>() != nullptr ||
                      value.if_is<Rational>() != nullptr ||
                      value.if_is<GaussianRational>() != nullptr;
  const std::string_view quote = string ? "\"" : "";
  text.append(quote).append(plain(value)).append(quote);
}

void json_complex(std::string& text, const ComplexVector& vector, std::size_t k,
                  const Notation& notation) {
  if (vector.precise.empty() && vector.digits == 0) {
    // Most of a long list is this, and one append is quicker than five.
    constexpr int kRoom = 32;
    std::array<char, 3 * kRoom> pair;
    char* end = pair.data();
    *end++ = '[';
    end = std::to_chars(end, end + kRoom, vector.parts[k]).ptr;
    for (const char c : notation.separator) *end++ = c;
    end = std::to_chars(end, end + kRoom, vector.parts[k + 1]).ptr;
    *end++ = ']';
    text.append(pair.data(), end - pair.data());
    return;
  }
  const auto part = [&](std::size_t at) {
    if (vector.digits > 0) text += '"';
    append_part(text, vector, at);
    if (vector.digits > 0) text += '"';
  };
  text += '[';
  part(k);
  text += notation.separator;
  part(k + 1);
  text += ']';
}

void macaulay2_scalar(std::string& text, const Value& value) {
  Dyadic room;
  if (const Dyadic* number = float_in(value, room)) {
    append_macaulay2_pair(text.append("f("), *number);
    text += ')';
  } else if (const auto* z = value.if_is<GaussianRational>(); z != nullptr && z->im != 0) {
    text.append("{").append(z->re.get_str()).append(",").append(z->im.get_str()) += '}';
  } else {
    text += plain(value);
  }
}

void macaulay2_complex(std::string& text, const ComplexVector& vector, std::size_t k,
                       const Notation& /*notation*/) {
  append_macaulay2_pair(text.append("c("), exact_part(vector, k));
  append_macaulay2_pair(text.append(","), exact_part(vector, k + 1));
  text += ')';
}

void tagged_words(std::string& text, std::string_view words) {
  append_number(text.append("s"), static_cast<long>(words.size()));
  text.append(";").append(words);
}

void tagged_scalar(std::string& text, const Value& value) {
  Dyadic room;
  if (const Dyadic* number = float_in(value, room)) {
    append_pair(text.append("f"), *number);
  } else if (const auto* truth = value.if_is<bool>()) {
    text += *truth ? "i1" : "i0";
  } else if (value.if_is<std::nullptr_t>() != nullptr) {
    text += "i-1";
  } else if (const auto* z = value.if_is<GaussianRational>(); z != nullptr && z->im != 0) {
    text.append("[q").append(z->re.get_str()).append(";q").append(z->im.get_str()) += ";]";
    return;
  } else {
    text.append("q").append(plain(value));
  }
  text += ';';
}

void tagged_complex(std::string& text, const ComplexVector& vector, std::size_t k,
                    const Notation& /*notation*/) {
  append_pair(text.append("c"), exact_part(vector, k));
  append_pair(text.append(","), exact_part(vector, k + 1));
  text += ';';
}

class Writer {
 public:
  /// Without a channel, all the text stays in `text`.
  Writer(const Notation& notation, Channel* channel) : notation_(notation), channel_(channel) {}

  void document(const Record& record) {
    text += notation_.open_record;
    for (const auto& entry : record.entries()) {
      new_line(&entry == record.entries().data(), 1);
      field(entry);
    }
    text.append(notation_.indent.empty() ? "" : "\n").append(notation_.close_record) += '\n';
    flush();
  }

  std::string text;

 private:
  void flush() {
    if (channel_ != nullptr && !text.empty()) channel_->write(std::exchange(text, ""));
  }

  void new_line(bool first, int depth) {
    if (notation_.indent.empty()) {
      if (!first) text += notation_.separator;
      return;
    }
    text += first ? "\n" : ",\n";
    while (depth-- > 0) text += notation_.indent;
  }

  void field(const Record::Entry& entry) {
    notation_.words(text, entry.first);
    text += notation_.after_name;
    value(entry.second);
  }

  void count(long number) {
    append_number(text.append(notation_.before_count), number);
    text += notation_.after_count;
  }

  template <class Write>
  void enclose(std::string_view open, std::string_view close, std::size_t size,
               const Write& write) {
    text += open;
    for (std::size_t k = 0; k < size; ++k) {
      if (k > 0) text += notation_.separator;
      write(k);
    }
    text += close;
  }

  template <class Write>
  void list(std::size_t size, const Write& write) {
    enclose(notation_.open_list, notation_.close_list, size, write);
  }

  void value(const Value& item) {
    constexpr std::size_t kChunk = 1 << 16;
    if (const auto* number = item.if_is<long>()) {
      count(*number);
    } else if (const auto* record = item.if_is<Record>()) {
      enclose(notation_.open_record, notation_.close_record, record->entries().size(),
              [&](std::size_t k) { field(record->entries()[k]); });
    } else if (const auto* items = item.if_is<List>()) {
      list(items->size(), [&](std::size_t k) { value((*items)[k]); });
    } else if (const auto* counts = item.if_is<std::vector<int>>()) {
      list(counts->size(), [&](std::size_t k) { count((*counts)[k]); });
    } else if (const auto* vector = item.if_is<ComplexVector>()) {
      list(vector->parts.size() / 2,
           [&](std::size_t k) { notation_.complex(text, *vector, 2 * k, notation_); });
    } else if (const auto* words = item.if_is<std::string>()) {
      notation_.words(text, *words);
    } else if (const auto* later = item.if_is<Later>()) {
      value(later->count());
    } else if (const auto* source = item.if_is<Stream>()) {
      stream(*source);
    } else {
      notation_.scalar(text, item);
    }
    if (text.size() > kChunk) flush();
  }

  /// Each batch is written on the thread that made it.
  void stream(const Stream& source) {
    text += notation_.open_list;
    flush();
    bool first = true;
    source.produce([&](const List& batch) -> Stream::Step {
      Writer part(notation_, nullptr);
      for (const Value& item : batch) {
        if (&item != batch.data()) part.new_line(false, 2);
        part.value(item);
        // The items are alike, so the first tells the room for all.
        if (&item == batch.data()) part.text.reserve(part.text.size() * batch.size() * 5 / 4);
      }
      return [this, &first, items = std::move(part.text)] {
        if (items.empty()) return;
        new_line(std::exchange(first, false), 2);
        flush();
        channel_->write(items);
      };
    });
    new_line(true, 1);
    text += notation_.close_list;
  }

  const Notation& notation_;
  Channel* channel_;
};

constexpr Notation kJson{"[", "]", "{", "}", ",", ":", quoted_words, json_scalar, json_complex};

}  // namespace

void json(const Document& document, Channel& channel) {
  Writer(kJson, &channel).document(document.fields);
}

void spread_json(const Document& document, Channel& channel) {
  Notation spread = kJson;
  spread.separator = ", ";
  spread.after_name = ": ";
  spread.indent = "  ";
  Writer(spread, &channel).document(document.fields);
}

void macaulay2_value(const Document& document, Channel& channel) {
  constexpr Notation kMacaulay2{
      "{", "}", "hashTable{", "}", ",", "=>", quoted_words, macaulay2_scalar, macaulay2_complex};
  Writer(kMacaulay2, &channel).document(document.fields);
}

void tagged(const Document& document, Channel& channel) {
  constexpr Notation kTagged{
      "[", "]", "{", "}", "", "", tagged_words, tagged_scalar, tagged_complex, "i", ";"};
  Writer(kTagged, &channel).document(document.fields);
}

}  // namespace fermatml::render

// JSON and the hosts' exact form. They differ in punctuation and in how they write a single
// value, and share one walk over the result.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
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

/// The number as a float with room for all its bits. Macaulay2 reads that three times as fast as an
/// integer of 16 digits, for whose digits it needs quadratic time.
void append_as_float(std::string& text, const Integer& number) {
  const auto bits = static_cast<long>(mpz_sizeinbase(number.get_mpz_t(), 2));
  append_number(text.append(number.get_str()) += 'p', std::max(bits, 53L));
}

void host_integer(std::string& text, const Integer& number) {
  if (number.fits_slong_p()) {
    text.append(number < 0 ? "-0" : "0").append(Integer(abs(number)).get_str());
  } else {
    append_as_float(text.append("z("), number);
    text += ')';
  }
}

void host_rational(std::string& text, const Rational& number) {
  host_integer(text, number.get_num());
  if (number.get_den() != 1) host_integer(text += '/', number.get_den());
}

void host_float(std::string& text, const Dyadic& number) {
  append_as_float(text.append("f("), number.mantissa);
  append_number(text += ',', number.exponent);
  text += ')';
}

/// As one literal, since the time that Macaulay2 takes for many points goes by their tokens.
void host_double(std::string& text, double number) {
  // A subnormal number has fewer than 53 bits, and its digits would round to another.
  if (!std::isnormal(number)) return host_float(text, to_dyadic(number));
  std::string digits;
  append_number(digits, number);
  // Macaulay2 takes no plus sign in an exponent.
  std::erase(digits, '+');
  text += digits.insert(std::min(digits.find('e'), digits.size()), "p53");
}

void host_scalar(std::string& text, const Value& value) {
  if (const auto* integer = value.if_is<Integer>()) return host_integer(text, *integer);
  if (const auto* rational = value.if_is<Rational>()) return host_rational(text, *rational);
  if (const auto* number = value.if_is<double>()) return host_float(text, to_dyadic(*number));
  if (const auto* real = value.if_is<Real>()) return host_float(text, real->value);
  if (const auto* z = value.if_is<GaussianRational>()) {
    if (z->im == 0) return host_rational(text, z->re);
    host_rational(text += '{', z->re);
    host_rational(text += ',', z->im);
    text += '}';
  } else {
    text += plain(value);
  }
}

void host_complex(std::string& text, const ComplexVector& vector, std::size_t k,
                  const Notation& /*notation*/) {
  for (const std::size_t part : {k, k + 1}) {
    text += part == k ? "c(" : ",";
    if (vector.precise.empty()) {
      host_double(text, vector.parts[part]);
    } else {
      host_float(text, vector.precise[part]);
    }
  }
  text += ')';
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
      append_number(text, *number);
    } else if (const auto* record = item.if_is<Record>()) {
      enclose(notation_.open_record, notation_.close_record, record->entries().size(),
              [&](std::size_t k) { field(record->entries()[k]); });
    } else if (const auto* items = item.if_is<List>()) {
      list(items->size(), [&](std::size_t k) { value((*items)[k]); });
    } else if (const auto* counts = item.if_is<std::vector<int>>()) {
      list(counts->size(), [&](std::size_t k) { append_number(text, long{(*counts)[k]}); });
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

void host_value(const Document& document, Channel& channel) {
  constexpr Notation kHosts{"{",  "}",          "hashTable{", "}",         ",",
                            "=>", quoted_words, host_scalar,  host_complex};
  Writer(kHosts, &channel).document(document.fields);
}

}  // namespace fermatml::render

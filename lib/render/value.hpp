#pragma once

#include <functional>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "numbers/exact.hpp"

// What a command returns. Every number is exact, and none is text yet.
namespace fermatml::render {

struct Value;
using List = std::vector<Value>;

/// Named values in a fixed order. The names must be string literals.
class Record {
 public:
  using Entry = std::pair<std::string_view, Value>;

  Record&& with(std::string_view name, Value value) &&;
  Record& add(std::string_view name, Value value);

  const std::vector<Entry>& entries() const { return entries_; }
  /// Null if there is none.
  const Value* find(std::string_view name) const;
  /// Throws Failure if there is none.
  const Value& at(std::string_view name) const;
  template <class T>
  const T& get(std::string_view name) const;

 private:
  std::vector<Entry> entries_;
};

/// A float of any size, of which text shows `digits` significant digits.
struct Real {
  Dyadic value;
  long digits;
  /// Whether JSON holds it as a string, so that readers keep all the digits.
  bool quoted = false;
};

/// Complex numbers, as real and imaginary parts in turn.
struct ComplexVector {
  std::vector<double> parts;
  /// The same parts more precisely, or nothing.
  std::vector<Dyadic> precise;
  /// The digits that were asked for, or 0. JSON holds such parts as strings, to keep them all.
  long digits = 0;
};

/// A list that is too long to hold. Calling it hands the items to `take` in batches, from several
/// threads. The steps that `take` returns run one at a time, in the order of the items.
struct Stream {
  using Step = std::function<void()>;
  using Take = std::function<Step(List)>;
  std::function<void(const Take& take)> produce;
};

/// A count that is known once the stream before it has run.
struct Later {
  std::function<Value()> count;
};

/// A `long` is a count below 2^53, and so a number in JSON. An Integer is a string there.
struct Value
    : std::variant<std::nullptr_t, bool, long, Later, Integer, Rational, GaussianRational, double,
                   Real, std::string, std::vector<int>, ComplexVector, List, Stream, Record> {
  using variant::variant;

  const variant& content() const { return *this; }
  template <class T>
  const T& as() const {
    return std::get<T>(content());
  }
  template <class T>
  const T* if_is() const {
    return std::get_if<T>(&content());
  }
};

template <class T>
const T& Record::get(std::string_view name) const {
  return at(name).as<T>();
}

/// A count that stays a `long` for as long as it can.
inline Value count_of(const Integer& count) {
  return count < 0x1p53 ? Value(count.get_si()) : Value(count);
}

template <class T>
List list_of(std::vector<T> items) {
  return List(std::make_move_iterator(items.begin()), std::make_move_iterator(items.end()));
}

}  // namespace fermatml::render

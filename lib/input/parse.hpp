#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "base/text.hpp"
#include "numbers/exact.hpp"

// Readers for what users type. Each throws BadInput with `name`, the argument's name, in it.
namespace fermatml {

/// Decimal digits with an optional sign, or a power such as 10^30 or 10^30+1.
Integer parse_integer(std::string_view name, std::string_view text);

/// An integer between `low` and `high`.
long parse_bounded(std::string_view name, std::string_view text, long low, long high);

/// An integer, a fraction, or a decimal with an optional exponent, read exactly.
Rational parse_rational(std::string_view name, std::string_view text);

/// The same with an optional imaginary term: "1+2i", "-i", "1/2 - 3/4*I". "1/2i" is half of i.
GaussianRational parse_complex(std::string_view name, std::string_view text);

/// Numbers, each in optional quotes, in optional brackets, separated by commas, colons, semicolons
/// or white space. A separator may end a list that has at least the `expected` entries.
std::vector<GaussianRational> parse_list(std::string_view name, std::string_view text,
                                         std::optional<std::size_t> expected = std::nullopt);

/// Throws BadInput for a number that is not real.
std::vector<Rational> real_parts(std::string_view name, const std::vector<GaussianRational>& list);

/// A list of real numbers.
std::vector<Rational> parse_numbers(std::string_view name, std::string_view text);

/// Exactly `count` integers that are not negative, as a journal holds them.
std::vector<Integer> parse_counts(std::string_view text, std::size_t count);

/// A positive number of seconds.
double parse_seconds(std::string_view name, std::string_view text);

struct Range {
  Integer first;
  Integer last;
  Integer size() const { return last - first + 1; }
};

/// "2..15", or one integer.
Range parse_range(std::string_view name, std::string_view text);

/// "K/TOTAL".
Shard parse_shard(std::string_view text);
std::string to_string(const Shard& shard);

/// A number of bytes, with a unit K, M, G or T (powers of 1024). A bare number means megabytes.
std::uint64_t parse_size(std::string_view name, std::string_view text);

}  // namespace fermatml

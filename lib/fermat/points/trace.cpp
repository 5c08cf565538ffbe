#include "fermat/points/trace.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <stdexcept>

namespace fermatml::points {

Trace::Trace(const Disc& disc)
    : centre_(disc.centre), radius_(static_cast<float>(disc.radius)), kind_(Kind::simple) {
  if (radius_ < disc.radius) {
    radius_ = std::nextafter(radius_, std::numeric_limits<float>::infinity());
  }
}

Trace Trace::without_path(Start start) {
  if (start == Start::repeat) return Trace(Kind::repeat);
  return Trace(start == Start::sums_to_zero ? Kind::sums_to_zero : Kind::on_arrangement);
}

std::string encode(const std::vector<Trace>& traces) {
  std::string text;
  std::array<char, 32> digits{};
  const auto append = [&](auto number, char end) {
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr) += end;
  };
  for (const Trace& trace : traces) {
    if (trace.kind() != Trace::Kind::simple) {
      text += trace.kind() == Trace::Kind::open ? "? " : "- ";
      continue;
    }
    const Disc disc = trace.disc();
    append(disc.centre.re, ',');
    append(disc.centre.im, ',');
    append(static_cast<float>(disc.radius), ' ');
  }
  text.pop_back();
  return text;
}

std::vector<Trace> decode(const System& system, std::uint64_t first, std::size_t count,
                          const std::string& value) {
  std::string_view text = value;
  const auto require = [](bool condition) {
    if (!condition) throw std::invalid_argument("not a block of paths");
  };
  const auto take = [&](char wanted) {
    const bool found =
        text.starts_with(wanted) && (wanted != '-' || text.size() == 1 || text[1] == ' ');
    if (found) text.remove_prefix(1);
    return found;
  };
  // Not every standard library has from_chars for these. The engine never leaves the C locale.
  const auto read = [&](auto& number, auto convert) {
    char* end = nullptr;
    number = convert(text.data(), &end);
    require(end != text.data() && !text.starts_with(' '));
    text.remove_prefix(end - text.data());
    return true;
  };
  std::vector<Trace> traces;
  traces.reserve(count);
  Tuple tuple = system.tuples.at(first);
  for (std::size_t k = 0; k < count; ++k, system.tuples.advance(tuple)) {
    require(k == 0 || take(' '));
    if (const Start start = classify(system, tuple); start != Start::path) {
      require(take('-'));
      traces.push_back(Trace::without_path(start));
    } else if (take('?')) {
      traces.emplace_back(Trace::Kind::open);
    } else {
      Complex centre{};
      float radius = 0;
      require(read(centre.re, std::strtod) && take(',') && read(centre.im, std::strtod) &&
              take(',') && read(radius, std::strtof));
      // Overlaps relies on this least radius, which every disc of ours has.
      require(std::isfinite(norm(centre)) && radius > 0x1p-50 * (1 + std::abs(centre.re)));
      traces.emplace_back(Disc{centre, radius});
    }
  }
  require(text.empty());
  return traces;
}

}  // namespace fermatml::points

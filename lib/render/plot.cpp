#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "base/text.hpp"
#include "render/render.hpp"
#include "render/scalars.hpp"

namespace fermatml::render {
namespace {

/// The real and imaginary parts of one point's coordinates, in turn.
using Parts = std::vector<double>;

// Positions are whole units of a fine grid, which keeps the file short.
constexpr long kSide = 6400;
constexpr long kMargin = 600;
constexpr long kLegend = 700;

/// The half-width of a square around 0 that holds all but the farthest twentieth of the dots, which
/// would otherwise shrink the rest to a blot. It is 1, 1.5, 2, 3, 5 or 7 times a power of ten.
double half_width(const std::vector<Parts>& points) {
  std::vector<double> sizes;
  for (const Parts& point : points) {
    for (std::size_t k = 0; k < point.size(); k += 2) {
      sizes.push_back(std::max(std::abs(point[k]), std::abs(point[k + 1])));
    }
  }
  if (sizes.empty()) return 1;
  const std::ptrdiff_t left_out = sizes.size() > 200 ? std::ssize(sizes) / 20 : 0;
  const auto edge = sizes.end() - 1 - left_out;
  std::nth_element(sizes.begin(), edge, sizes.end());
  const double needed = std::clamp(*edge, 1e-300, 1e300);
  const double decade = std::pow(10.0, std::floor(std::log10(needed)));
  for (const double factor : {1.0, 1.5, 2.0, 3.0, 5.0, 7.0}) {
    if (factor * decade >= needed) return factor * decade;
  }
  return 10 * decade;
}

/// Okabe and Ito's palette, which colour-blind readers can tell apart. Later colours repeat.
const char* colour(int coordinate) {
  constexpr std::array kColours{"#0072b2", "#e69f00", "#009e73", "#d55e00",
                                "#cc79a7", "#56b4e9", "#000000", "#f0e442"};
  return kColours[coordinate % kColours.size()];
}

/// `title` needs no escaping.
std::string plot(const std::vector<Parts>& points, int coordinates, const std::string& title) {
  const double half = half_width(points);
  const auto across = [&](double re) { return kMargin + std::lround((re / half + 1) * kSide / 2); };
  const auto down = [&](double im) { return across(-im); };
  std::ostringstream svg;
  svg.imbue(std::locale::classic());
  const auto label = [&](long x, long y, const char* style) -> std::ostream& {
    return svg << "<text x='" << x << "' y='" << y << "' " << style << ">";
  };
  const long width = kSide + kMargin + kLegend;
  const long height = kSide + 2 * kMargin;
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='" << width / 10 << "' height='"
      << height / 10 << "' viewBox='0 0 " << width << " " << height
      << "' font-family='sans-serif' font-size='130'>\n"
      << "<rect width='100%' height='100%' fill='white'/>\n";
  label(kMargin, kMargin - 200, "font-size='160'") << title << "</text>\n";
  for (int tick = -2; tick <= 2; ++tick) {
    const double value = half * tick / 2;
    svg << "<path stroke='" << (tick == 0 ? "#999" : "#ddd") << "' stroke-width='8' d='M"
        << across(value) << " " << kMargin << "v" << kSide << "M" << kMargin << " " << down(value)
        << "h" << kSide << "'/>\n";
    label(across(value), kMargin + kSide + 200, "text-anchor='middle'") << value << "</text>\n";
    label(kMargin - 60, down(value) + 45, "text-anchor='end'") << value << "i</text>\n";
  }

  std::size_t outside = 0;
  const double dots = static_cast<double>(points.size()) * coordinates;
  const long diameter = std::lround(std::clamp(2500 / std::sqrt(dots + 1), 12.0, 90.0));
  for (int i = 0; i < coordinates; ++i) {
    svg << "<g stroke='" << colour(i) << "' stroke-width='" << diameter
        << "' stroke-linecap='round' opacity='0.8'>\n";
    // XML readers limit the length of an attribute.
    for (std::size_t first = 0; first < points.size(); first += 500) {
      svg << "<path d='";
      for (std::size_t k = first; k < std::min(first + 500, points.size()); ++k) {
        const double re = points[k][2 * i];
        const double im = points[k][2 * i + 1];
        if (std::abs(re) <= half && std::abs(im) <= half) {
          svg << "M" << across(re) << " " << down(im) << "h1";
        } else {
          ++outside;
        }
      }
      svg << "'/>\n";
    }
    const long row = kMargin + 100 + 220L * i;
    svg << "</g>\n<circle r='50' cx='" << kMargin + kSide + 200 << "' cy='" << row << "' fill='"
        << colour(i) << "'/>";
    label(kMargin + kSide + 300, row + 45, "fill='black'") << "x" << i << "</text>\n";
  }
  label(kMargin, height - 140, "fill='#555'") << "Coordinates scaled to sum 1";
  if (outside > 0) svg << "; " << outside << " lie outside the picture";
  svg << ".</text>\n</svg>\n";
  return svg.str();
}

}  // namespace

void points_svg(const Document& document, Channel& channel) {
  const Record& fields = document.fields;
  std::vector<Parts> all;
  fields.get<Stream>("points").produce([&](List items) -> Stream::Step {
    return [&all, batch = std::move(items)] {
      for (const Value& item : batch) {
        all.push_back(item.as<Record>().get<ComplexVector>("coordinates").parts);
      }
    };
  });
  const auto entries = [&](std::string_view name) {
    std::string text;
    for (const Value& entry : fields.get<List>(name)) {
      text.append(text.empty() ? "" : ",").append(plain(entry));
    }
    return abbreviate(text);
  };
  const Value* shard = fields.find("shard");
  const std::string title =
      (shard != nullptr ? "Shard " + plain(*shard) + " of the" : std::to_string(all.size())) +
      (document.layout.get<bool>("real_only") ? " real" : "") + " critical points for " +
      (fields.find("d") != nullptr
           ? "n = " + plain(fields.at("n")) + ", d = " + plain(fields.at("d"))
           : "a model with " + std::to_string(fields.get<long>("n") + 1) + " states") +
      (fields.find("diagonal") != nullptr ? ", c = " + entries("diagonal") : "") +
      ", u = " + entries("data");
  channel.write(plot(all, static_cast<int>(fields.get<long>("n")) + 1, title));
}

}  // namespace fermatml::render

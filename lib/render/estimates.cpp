#include <fmt/format.h>

#include <array>
#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "render/render.hpp"
#include "render/scalars.hpp"

namespace fermatml::render {
namespace {

/// Always in quotes, and behind an apostrophe if a spreadsheet would run it as a formula.
std::string text_cell(std::string_view text) {
  const bool formula =
      text.find_first_of("=+-@\t\r\n") <= text.find_first_not_of(' ') && !trim(text).empty();
  std::string cell = formula ? "\"'" : "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

constexpr std::array kFitColumns{"log_likelihood", "deviance", "p_value", "unique", "proved"};

/// The file's own headings are the user's text.
std::string fit_headings(const Document& document) {
  const Record& fields = document.fields;
  std::string text;
  if (fields.find("rows") != nullptr && document.layout.get<bool>("labels")) {
    const Value* name = fields.find("label_name");
    text = (name == nullptr ? "label" : text_cell(plain(*name))) + ',';
  }
  if (const Value* names = fields.find("names")) {
    for (const Value& name : names->as<List>()) text.append(text_cell(plain(name))) += ',';
  } else {
    for (long i = 0; i <= fields.get<long>("n"); ++i) text += fmt::format("x{},", i);
  }
  for (const char* name : kFitColumns) text.append(name) += ',';
  text.back() = '\n';
  return text;
}

void append_fit(std::string& text, const Record& fit) {
  if (const Value* label = fit.find("label")) text.append(text_cell(plain(*label))) += ',';
  for (const Value& x : fit.get<List>("estimate")) text.append(plain(x)) += ',';
  for (const char* name : kFitColumns) text.append(plain(fit.at(name))) += ',';
  text.back() = '\n';
}

using Shares = std::array<double, 3>;

/// x0 is the lower left corner, x1 the lower right, and x2 the top.
std::pair<double, double> place(const Shares& x) {
  return {70 + 500 * (x[1] + x[2] / 2), 540 - 433 * x[2]};
}

std::string corner_text(const Shares& x) {
  return fmt::format("{:.1f},{:.1f} ", place(x).first, place(x).second);
}

Rational exact_value(const Value& value) {
  const auto* real = value.if_is<Real>();
  if (real == nullptr) return value.as<Rational>();
  const Rational mantissa(real->value.mantissa);
  const long exponent = real->value.exponent;
  return exponent < 0 ? Rational(mantissa >> -exponent) : Rational(mantissa << exponent);
}

Shares shares_of(const List& entries) {
  const std::array x{exact_value(entries[0]), exact_value(entries[1]), exact_value(entries[2])};
  const Rational sum = x[0] + x[1] + x[2];
  return {Rational(x[0] / sum).get_d(), Rational(x[1] / sum).get_d(), Rational(x[2] / sum).get_d()};
}

std::string equation_of(const Record& fields) {
  std::string text;
  for (int i = 0; i < 3; ++i) {
    const auto& c = fields.get<List>("diagonal")[i].as<Integer>();
    text += fmt::format(
        "{}{}x<tspan dy='4' font-size='11'>{}</tspan><tspan dy='-11' "
        "font-size='11'>{}</tspan><tspan dy='7'>",
        i == 0  ? ""
        : c < 0 ? " &#8722; "
                : " + ",
        abs(c) == 1 ? "" : abbreviate(Integer(abs(c)).get_str()), i, plain(fields.at("d")));
    text += i == 2 ? "&#160;= 0</tspan>" : "&#8202;</tspan>";
  }
  return text;
}

}  // namespace

void estimates_csv(const Document& document, Channel& channel) {
  const Value* rows = document.fields.find("rows");
  std::string text = fit_headings(document);
  if (rows == nullptr) append_fit(text, document.fields);
  channel.write(text);
  if (rows == nullptr) return;
  rows->as<Stream>().produce([&](const List& batch) -> Stream::Step {
    std::string lines;
    for (const Value& row : batch) append_fit(lines, row.as<Record>());
    return [&channel, lines = std::move(lines)] { channel.write(lines); };
  });
}

void estimate_svg(const Document& document, Channel& channel) {
  const Record& fields = document.fields;
  std::string curve;
  for (const Value& point : document.layout.get<List>("curve")) {
    const auto& x = point.as<List>();
    curve += corner_text({x[0].as<double>(), x[1].as<double>(), x[2].as<double>()});
  }
  const Shares data = shares_of(fields.get<List>("data"));
  const Shares estimate = shares_of(fields.get<List>("estimate"));
  const auto dot = [](std::pair<double, double> at, const char* style) {
    return fmt::format("<circle cx='{:.1f}' cy='{:.1f}' {}/>\n", at.first, at.second, style);
  };
  const auto label = [](int x, int y, const std::string& text, const char* style = "") {
    return fmt::format("<text x='{}' y='{}' {}>{}</text>\n", x, y, style, text);
  };
  const auto listed = [](const char* name, const Shares& x) {
    return fmt::format("{} ({:.3g}, {:.3g}, {:.3g})", name, x[0], x[1], x[2]);
  };
  const auto short_form = [&](const char* name) {
    return decimal(fields.get<Real>(name).value, 3);
  };
  // The colours are Okabe and Ito's, and the two dots differ in shape too.
  const char* data_style = "r='7' fill='none' stroke='#000' stroke-width='2'";
  const char* estimate_style = "r='5' fill='#d55e00'";
  channel.write(
      "<svg xmlns='http://www.w3.org/2000/svg' width='640' height='660' viewBox='0 0 640 660' "
      "font-family='sans-serif' font-size='15'>\n<rect width='100%' height='100%' "
      "fill='white'/>\n" +
      label(320, 36, equation_of(fields), "text-anchor='middle' font-size='18'") +
      label(320, 62,
            "deviance " + short_form("deviance") + ", asymptotic p-value " + short_form("p_value") +
                (fields.get<List>("warnings").empty() ? "" : " (not to be trusted)") +
                (fields.get<bool>("unique") ? "" : "; one of several maxima"),
            "text-anchor='middle' fill='#555'") +
      "<polygon fill='#f4f4f4' stroke='#999' points='" + corner_text({1, 0, 0}) +
      corner_text({0, 1, 0}) + corner_text({0, 0, 1}) + "'/>\n" +
      "<polyline fill='none' stroke='#0072b2' stroke-width='2.5' points='" + curve + "'/>\n" +
      "<polyline stroke='#555' stroke-dasharray='3 3' points='" + corner_text(data) +
      corner_text(estimate) + "'/>\n" + dot(place(data), data_style) +
      dot(place(estimate), estimate_style) + label(62, 558, "x0", "text-anchor='end'") +
      label(578, 558, "x1") + label(320, 97, "x2", "text-anchor='middle'") +
      "<path stroke='#0072b2' stroke-width='2.5' d='M70 585h20'/>\n" + label(100, 590, "model") +
      dot({80, 610}, data_style) + label(100, 615, listed("data", data)) +
      dot({80, 635}, estimate_style) + label(100, 640, listed("estimate", estimate)) + "</svg>\n");
}

}  // namespace fermatml::render

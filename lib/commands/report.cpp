#include "commands/report.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>
#include <vector>

#include "commands/plot.hpp"
#include "model/error.hpp"
#include "model/parse.hpp"
#include "points/numbers/ball.hpp"

namespace fermatml::points {
namespace {

void write_in_chunks(std::string_view text, const Context& context) {
  constexpr std::size_t kChunk = 1 << 16;
  for (std::size_t at = 0; at < text.size(); at += kChunk) {
    context.channel->write(text.substr(at, kChunk));
  }
}

std::string decimal(const Dyadic& number, long digits) {
  if (number.mantissa == 0) return "0";
  Ball ball;
  arb_ptr part = acb_realref(ball.get());
  arf_set_mpz(arb_midref(part), number.mantissa.get_mpz_t());
  arb_mul_2exp_si(part, part, number.exponent);
  char* text = arb_get_str(part, digits, ARB_STR_NO_RADIUS);
  std::string result = text;
  flint_free(text);
  return result;
}

/// Appends the real part of coordinate k / 2 if k is even, and else its imaginary part.
void append_part(std::string& text, const CriticalPoint& point, std::size_t k,
                 const Request& request) {
  if (!point.precise.empty()) {
    text += decimal(point.precise[k], request.selection.digits.value_or(17));
    return;
  }
  const Complex& z = point.x[k / 2];
  std::array<char, 32> digits;
  text.append(digits.data(),
              std::to_chars(digits.begin(), digits.end(), k % 2 == 0 ? z.re : z.im).ptr);
}

void append_csv(std::string& text, const CriticalPoint& point, const Request& request) {
  for (std::size_t k = 0; k < 2 * point.x.size(); ++k) {
    append_part(text, point, k, request);
    text += ',';
  }
  text.append(std::to_string(point.multiplicity)) += '\n';
}

/// Starts with the comma that follows the point before it.
void append_json(std::string& text, const CriticalPoint& point, const Request& request) {
  const std::string_view quote = request.selection.digits ? "\"" : "";
  text += ",\n    {\"coordinates\": [";
  for (std::size_t k = 0; k < 2 * point.x.size(); ++k) {
    text.append(k == 0 ? "[" : k % 2 == 0 ? "], [" : ", ").append(quote);
    append_part(text, point, k, request);
    text.append(quote);
  }
  text.append("]], \"multiplicity\": ").append(std::to_string(point.multiplicity));
  text.append(", \"certified\": ");
  text.append(request.certify && point.multiplicity == 1 ? "true}" : "false}");
}

/// Returns how many points there were.
std::uint64_t write_points(const CriticalPoints& census, const Request& request,
                           const Context& context) {
  const bool json = request.format == "json";
  std::uint64_t listed = 0;
  census.list(request.selection, context, [&](const std::vector<CriticalPoint>& batch) -> Finish {
    std::string text;
    for (std::size_t k = 0; k < batch.size() && !request.summary; ++k) {
      json ? append_json(text, batch[k], request) : append_csv(text, batch[k], request);
    }
    return [&, text = std::move(text), count = batch.size()] {
      const bool leading_comma = json && listed == 0 && !text.empty();
      write_in_chunks(std::string_view(text).substr(leading_comma ? 1 : 0), context);
      listed += count;
    };
  });
  return listed;
}

std::string describe(const Shard& shard) {
  return std::to_string(shard.index) + "/" + std::to_string(shard.total);
}

void write_plot(const CriticalPoints& census, const Request& request, const Context& context) {
  std::vector<CriticalPoint> all;
  census.list(request.selection, context, [&](std::vector<CriticalPoint> batch) -> Finish {
    return [&all, batch = std::move(batch)] { all.insert(all.end(), batch.begin(), batch.end()); };
  });
  const std::string title = (context.shard ? "Shard " + describe(*context.shard) + " of the"
                                           : std::to_string(all.size())) +
                            (request.selection.real_only ? " real" : "") + " critical points for " +
                            request.problem.describe() +
                            ", u = " + abbreviate(to_string(request.data));
  write_in_chunks(plot(all, static_cast<int>(request.problem.coordinates()), title), context);
}

struct Field {
  std::string name;
  std::string value;
  bool quoted = false;
};

/// `listed` is the number of points that the selection kept.
std::vector<Field> totals(const CriticalPoints& census, const Request& request,
                          std::uint64_t listed, const Context& context) {
  if (context.shard) return {{"shard", describe(*context.shard), true}};
  const Tally& tally = census.tally();
  std::vector<Field> fields{{"ml_degree", std::to_string(tally.paths - 1), true},
                            {"distinct", std::to_string(tally.distinct)},
                            {"with_multiplicity", std::to_string(tally.with_multiplicity)},
                            {"on_arrangement", std::to_string(tally.on_arrangement)},
                            {"certified", std::to_string(request.certify ? tally.simple : 0)}};
  if (request.selection.real_only) fields.push_back({"real", std::to_string(listed)});
  fields.push_back({"complete", tally.complete ? "true" : "false"});
  return fields;
}

void write_json(const CriticalPoints& census, const Request& request, const Context& context) {
  std::string text = "{\n  \"n\": " + std::to_string(request.problem.n()) + ",\n  \"d\": \"" +
                     request.problem.d().get_str() + "\",\n  \"data\": [";
  for (const Rational& entry : request.data) {
    text.append(text.ends_with('[') ? "\"" : ", \"").append(entry.get_str()) += '"';
  }
  text += ']';
  if (!request.summary)
    write_in_chunks(std::exchange(text, "\n  ]") + ",\n  \"points\": [", context);
  const bool list = !request.summary || request.selection.real_only;
  const std::uint64_t listed = list ? write_points(census, request, context) : 0;
  for (const auto& [name, value, quoted] : totals(census, request, listed, context)) {
    text.append(",\n  \"").append(name).append("\": ").append(quoted ? '"' + value + '"' : value);
  }
  write_in_chunks(text + "\n}\n", context);
}

void write_summary(const CriticalPoints& census, const Request& request, const Context& context) {
  const std::uint64_t listed =
      request.selection.real_only ? write_points(census, request, context) : 0;
  std::string names;
  std::string values;
  std::string lines;
  for (Field field : totals(census, request, listed, context)) {
    names.append(names.empty() ? "" : ",").append(field.name);
    values.append(values.empty() ? "" : ",").append(field.value);
    std::replace(field.name.begin(), field.name.end(), '_', ' ');
    if (field.name == "ml degree") field.name = "ML degree";
    if (field.name == "complete") field.value = field.value == "true" ? "yes" : "no";
    lines.append(field.name).append(": ").append(field.value) += '\n';
  }
  context.channel->write(request.format == "csv" ? names + "\n" + values + "\n" : lines);
}

void write_csv(const CriticalPoints& census, const Request& request, const Context& context) {
  std::string header;
  for (int i = 0; i < static_cast<int>(request.problem.coordinates()); ++i) {
    const std::string name = "x" + std::to_string(i);
    header.append(name).append("_re,").append(name).append("_im,");
  }
  context.channel->write(header + "multiplicity\n");
  write_points(census, request, context);
}

void remark(const CriticalPoints& census, const Request& request, const Context& context) {
  const Tally& tally = census.tally();
  if (context.shard) {
    context.channel->note("Shard " + describe(*context.shard) +
                          " has only the simple points of its own paths. A run with the journals "
                          "of all shards checks that they are complete, and adds any others.");
    return;
  }
  if (tally.on_arrangement > 0) {
    context.channel->note(
        "Points left out because they lie on the arrangement, with multiplicity: " +
        std::to_string(tally.on_arrangement) + ".");
  }
  if (tally.distinct > tally.simple) {
    context.channel->note("Multiple points, which are listed once and are not certified: " +
                          std::to_string(tally.distinct - tally.simple) + ".");
  }
  if (request.certify && !request.summary) {
    context.channel->note("Certified points: " + std::to_string(tally.simple) + " of " +
                          std::to_string(tally.distinct) + ".");
  }
}

}  // namespace

void report(const CriticalPoints& census, const Request& request, const Context& context) {
  if (request.format == "json") {
    write_json(census, request, context);
  } else if (request.summary) {
    write_summary(census, request, context);
  } else if (request.format == "svg") {
    write_plot(census, request, context);
  } else {
    write_csv(census, request, context);
  }
  remark(census, request, context);
  census.require_complete();
}

}  // namespace fermatml::points

#include <fmt/format.h>

#include <utility>

#include "render/render.hpp"
#include "render/scalars.hpp"

namespace fermatml::render {
namespace {

/// A name such as p_(0,1) needs quotes. None has a quote of its own.
std::string heading(const std::string& name) {
  return name.find(',') == std::string::npos ? name : '"' + name + '"';
}

/// The cells of parameters that have no values stay empty.
void append_model_fields(std::string& text, const Record& point, std::size_t parameters) {
  for (const char* field : {"certified", "real", "positive"})
    text.append(",").append(plain(point.at(field)));
  for (std::size_t k = 0; k < 2 * parameters; ++k) {
    text += ',';
    if (const auto* values = point.at("parameters").if_is<ComplexVector>())
      append_part(text, *values, k);
  }
}

}  // namespace

void points_csv(const Document& document, Channel& channel) {
  std::string header;
  for (long i = 0; i <= document.fields.get<long>("n"); ++i) {
    header += fmt::format("x{0}_re,x{0}_im,", i);
  }
  const bool orbits = document.layout.get<bool>("orbits");
  header += orbits ? "multiplicity,orbit_size" : "multiplicity";
  // The points of a model say more of themselves.
  const bool of_model = document.layout.find("model") != nullptr;
  const Value* names = document.fields.find("parameter_names");
  const std::size_t parameters = names != nullptr ? names->as<List>().size() : 0;
  if (of_model) header += ",certified,real,positive";
  for (std::size_t k = 0; k < parameters; ++k) {
    const std::string name = plain(names->as<List>()[k]);
    header += "," + heading(name + "_re") + "," + heading(name + "_im");
  }
  channel.write(header + "\n");
  document.fields.get<Stream>("points").produce([&](const List& batch) -> Stream::Step {
    std::string text;
    for (const Value& item : batch) {
      const auto& point = item.as<Record>();
      const auto& x = point.get<ComplexVector>("coordinates");
      for (std::size_t k = 0; k < x.parts.size(); ++k) {
        append_part(text, x, k);
        text += ',';
      }
      text += plain(point.at("multiplicity"));
      if (orbits) text.append(",").append(plain(point.at("orbit_size")));
      if (of_model) append_model_fields(text, point, parameters);
      text += '\n';
      // The lines are alike, so the first tells the room for all.
      if (&item == batch.data()) text.reserve(text.size() * batch.size() * 5 / 4);
    }
    return [&channel, text = std::move(text)] {
      if (!text.empty()) channel.write(text);
    };
  });
}

}  // namespace fermatml::render

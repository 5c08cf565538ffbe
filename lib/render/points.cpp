#include <fmt/format.h>

#include <utility>

#include "render/render.hpp"
#include "render/scalars.hpp"

namespace fermatml::render {

void points_csv(const Document& document, Channel& channel) {
  std::string header;
  for (long i = 0; i <= document.fields.get<long>("n"); ++i) {
    header += fmt::format("x{0}_re,x{0}_im,", i);
  }
  const bool orbits = document.layout.get<bool>("orbits");
  channel.write(header + (orbits ? "multiplicity,orbit_size\n" : "multiplicity\n"));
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

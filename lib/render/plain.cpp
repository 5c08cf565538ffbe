#include <algorithm>
#include <span>

#include "render/render.hpp"
#include "render/scalars.hpp"

namespace fermatml::render {
namespace {

std::span<const Record::Entry> fields_from(const Record& record, std::string_view first) {
  const auto& all = record.entries();
  const auto is_first = [&](const Record::Entry& entry) { return entry.first == first; };
  return {std::find_if(all.begin(), all.end() - 1, is_first), all.end()};
}

std::string spaced(const Value& value) {
  const auto* items = value.if_is<List>();
  if (items == nullptr) return plain(value);
  std::string line;
  for (const Value& item : *items) line.append(line.empty() ? "" : " ").append(plain(item));
  return line;
}

}  // namespace

Renderer bare(std::string_view field) {
  return [field](const Document& document, Channel& channel) {
    channel.write(spaced(document.fields.at(field)) + "\n");
  };
}

Renderer labelled_lines(std::string_view first) {
  return [first](const Document& document, Channel& channel) {
    std::string lines;
    for (const auto& [name, value] : fields_from(document.fields, first)) {
      if (name == "warnings") {
        for (const Value& warning : value.as<List>()) lines += "warning: " + plain(warning) + "\n";
        continue;
      }
      std::string label(name == "ml_degree" ? "ML degree"
                        : name == "p_value" ? "p-value (asymptotic)"
                                            : name);
      std::replace(label.begin(), label.end(), '_', ' ');
      const auto* truth = value.if_is<bool>();
      lines += label + ": " + (truth == nullptr ? spaced(value) : *truth ? "yes" : "no") + "\n";
    }
    channel.write(lines);
  };
}

Renderer csv_row(std::string_view first) {
  return [first](const Document& document, Channel& channel) {
    std::string names;
    std::string values;
    for (const auto& [name, value] : fields_from(document.fields, first)) {
      values.append(names.empty() ? "" : ",").append(plain(value));
      names.append(names.empty() ? "" : ",").append(name);
    }
    channel.write(names + "\n" + values + "\n");
  };
}

}  // namespace fermatml::render

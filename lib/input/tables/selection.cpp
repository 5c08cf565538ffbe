#include "input/tables/selection.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/tables/words.hpp"

namespace fermatml::tables {
namespace {

using Places = std::vector<std::size_t>;

/// The first and last number of "3", "2..4" or "2-4".
std::optional<std::pair<long, long>> range_in(const Cell& item) {
  if (item.quoted) return std::nullopt;
  const std::string& text = item.text;
  const std::size_t cut = std::min(text.find(".."), text.find('-'));
  const auto first = small_integer({text.substr(0, cut)});
  const auto last = cut == std::string::npos
                        ? first
                        : small_integer({text.substr(cut + (text[cut] == '-' ? 1 : 2))});
  if (!first || !last) return std::nullopt;
  return std::pair(*first, *last);
}

/// The columns with this heading, or if there are none, with it in another letter case.
Places headed(const Cell& item, const Header& header) {
  for (const bool exact : {true, false}) {
    const auto form = [&](std::string_view text) {
      return exact ? std::string(text) : lower_case(to_ascii(text));
    };
    const std::string wanted = form(item.text);
    for (const Row& row : header.rows) {
      Places found;
      for (std::size_t column = 0; column < row.cells.size(); ++column) {
        if (row.cells[column].filled() && form(row.cells[column].text) == wanted)
          found.push_back(column);
      }
      if (!found.empty()) return found;
    }
  }
  return {};
}

std::string headings_of(const Header& header) {
  constexpr std::size_t kMostListed = 12;
  if (header.rows.empty()) return "no header was found";
  std::string text;
  for (std::size_t column = 0; column < std::min(header.width(), kMostListed); ++column) {
    text += (column == 0 ? "" : ", ") + cite(header.heading(column));
  }
  return "line " + std::to_string(header.rows[0].line->number) + " has " + text +
         (header.width() > kMostListed ? ", ..." : "");
}

/// Numbers are taken as places. Throws BadInput with the reason alone.
Places by_place(const Cells& items, std::size_t wanted, const Header& header, std::size_t width) {
  Places places;
  for (const Cell& item : items) {
    if (const auto range = range_in(item)) {
      if (range->first < 1 || range->first > range->second ||
          std::cmp_greater(range->second, width)) {
        throw BadInput("the table has the columns 1 to " + std::to_string(width) + ", and not " +
                       cite(item.text));
      }
      for (long k = range->first; k <= range->second && places.size() <= width; ++k)
        places.push_back(k - 1);
      continue;
    }
    const Places found = headed(item, header);
    if (found.empty()) {
      throw BadInput("no column is headed " + cite(item.text) + "; " + headings_of(header));
    }
    if (found.size() > 1) {
      throw BadInput(cite(item.text) + " is the heading of " + describe_columns(found) +
                     ", so give a number");
    }
    places.push_back(found[0]);
  }
  if (places.size() != wanted) {
    throw BadInput("it must name " + std::to_string(wanted) +
                   (wanted == 1 ? " column" : " columns") + ", not " +
                   std::to_string(places.size()));
  }
  return places;
}

/// Numbers are taken as headings too.
std::optional<Places> by_heading(const Cells& items, std::size_t wanted, const Header& header) {
  if (items.size() != wanted) return std::nullopt;
  Places places;
  for (const Cell& item : items) {
    const Places found = headed(item, header);
    if (found.size() != 1) return std::nullopt;
    places.push_back(found[0]);
  }
  return places;
}

bool are_adjacent(const Places& columns) {
  return std::adjacent_find(columns.begin(), columns.end(), [](std::size_t a, std::size_t b) {
           return a + 1 != b;
         }) == columns.end();
}

std::string numbers_of(const Places& columns, const char* comma, const char* through) {
  if (columns.size() >= 3 && are_adjacent(columns)) {
    return std::to_string(columns.front() + 1) + through + std::to_string(columns.back() + 1);
  }
  std::string text;
  for (const std::size_t column : columns)
    text += (text.empty() ? "" : comma) + std::to_string(column + 1);
  return text;
}

}  // namespace

bool has_headings(const Cells& cells, std::string_view typed) {
  const Header header{{{nullptr, cells}}};
  bool any = false;
  for (const Cell& item : split_cells(typed, ',')) {
    if (range_in(item)) continue;
    if (headed(item, header).empty()) return false;
    any = true;
  }
  return any;
}

Places select_columns(const std::string& option, std::string_view typed, std::size_t wanted,
                      const Header& header, std::size_t width) {
  const Cells items = split_cells(typed, ',');
  const std::optional<Places> headings = by_heading(items, wanted, header);
  Places places;
  try {
    places = by_place(items, wanted, header, width);
  } catch (const BadInput& error) {
    if (!headings) throw BadInput(option + ": " + error.what());
    places = *headings;
  }
  if (headings && places != *headings) {
    throw BadInput(option + ": " + cite(typed) + " may be places or headings, as " +
                   headings_of(header) +
                   ". Put each heading in double quotes, or write each place as a range, such as "
                   "2..2 or 2..4");
  }
  Places sorted = places;
  std::sort(sorted.begin(), sorted.end());
  if (const auto twice = std::adjacent_find(sorted.begin(), sorted.end()); twice != sorted.end()) {
    throw BadInput(option + ": it names " + describe_columns({*twice}) + " twice");
  }
  return places;
}

std::string describe_columns(const Places& columns) {
  return (columns.size() == 1 ? "column " : "columns ") +
         abbreviate(numbers_of(columns, ", ", " to "));
}

std::string type_columns(const Places& columns) { return numbers_of(columns, ",", ".."); }

}  // namespace fermatml::tables

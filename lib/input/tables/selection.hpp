#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "input/tables/sample.hpp"

// The columns that a user names. They are separated by commas, and each is a number from 1, a range
// such as 2..4 or 2-4, or a heading. What stands in double quotes is a heading.
namespace fermatml::tables {

/// Whether `typed` has a heading that is a word or in quotes, and the cells have all its headings.
bool has_headings(const Cells& cells, std::string_view typed);

/// The `wanted` columns, counted from 0, in the order typed. Throws BadInput, naming `option`.
std::vector<std::size_t> select_columns(const std::string& option, std::string_view typed,
                                        std::size_t wanted, const Header& header,
                                        std::size_t width);

/// "column 2", "columns 2 to 4" or "columns 1, 3, 5", for columns that are counted from 0.
std::string describe_columns(const std::vector<std::size_t>& columns);
/// The same as a user would name them.
std::string type_columns(const std::vector<std::size_t>& columns);

}  // namespace fermatml::tables

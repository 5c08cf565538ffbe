#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "input/tables/options.hpp"
#include "input/tables/sample.hpp"

namespace fermatml::tables {

/// Finds the header among the lines `above` the sample's rows, or in the first of those rows, which
/// it then takes from them. Throws BadInput for a line that could as well be a header as a row.
void find_header(Sample& sample, const std::vector<Row>& above, char separator, std::size_t states,
                 const Options& options, std::vector<std::string>& remarks);

/// R's write.table puts no heading above the names of the rows. Where the header is short for that
/// reason, this moves it to the right. False if it is not clear which column each heading is for.
bool align_header(Sample& sample, char separator, std::size_t states, const Options& options);

}  // namespace fermatml::tables

#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "base/context.hpp"
#include "commands/framework/command.hpp"
#include "commands/methods/warnings.hpp"
#include "input/data.hpp"

// A fit for each row of a table of counts, for any model.
namespace fermatml::commands {

inline const Option kDataFile{"data-file", "FILE",
                              "A table with n + 1 counts in each row; - is standard input"};
inline const Option kColumns{
    "columns", "LIST", "The columns of the counts, by number or heading: 3,4,5 or 3..5 or a,b,c"};
inline const Option kLabels{"labels", "",
                            "The file's first column has labels, even if they are numbers"};
inline const Option kLabelColumn{"label-column", "COLUMN",
                                 "The column of the labels, by number or heading"};
inline const Option kHeaderLine{"header", "LINE", "The number of the header's line, or none"};
inline const Option kSkip{"skip", "K", "The file's first K lines hold no counts"};
inline const Option kSeparator{"separator",
                               "S",
                               "What stands between the cells",
                               Use::optional,
                               {"auto", "comma", "semicolon", "tab", "space", "bar"},
                               true};
inline const Option kDecimal{"decimal",
                             "MARK",
                             "The decimal mark; the other one stands between thousands",
                             Use::optional,
                             {"auto", "point", "comma"},
                             true};
inline const Option kSkipFaulty{"skip-faulty", "", "Pass over faulty rows, and report each"};
inline const Option kNames{"names", "", "Name the output's columns as the file's header does"};

/// Those that say how to read the file.
inline const std::vector<Option> kTableOptions{
    kColumns, kLabels, kLabelColumn, kHeaderLine, kSkip, kSeparator, kDecimal, kSkipFaulty, kNames};

/// Throws BadInput if one of those is given without a file.
void refuse_table_options(const Arguments& arguments);

/// The fields that `fit_file` adds, for rows with the fields `fit`.
std::vector<ResultField> data_file_fields(std::vector<ResultField> fit);

/// What a model does with the counts of one row.
struct RowFitter {
  std::size_t states;
  /// Of each number that is written, by which the memory for a row is judged.
  long digits;
  /// Throws BadInput for counts that cannot be fitted.
  std::function<void(const Data& counts)> check;
  /// Adds the fields of the fit, and returns the doubts about its test. Any thread may call it.
  std::function<std::vector<Doubt>(const Data& counts, Record& fields)> fit;
};

/// The model's `fields`, and then the rows as a stream.
Result fit_file(Record fields, const RowFitter& fitter, const Arguments& arguments,
                const Context& context);

}  // namespace fermatml::commands

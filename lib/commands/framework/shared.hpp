#pragma once

#include <string>
#include <vector>

#include "commands/framework/command.hpp"
#include "fermat/problem.hpp"
#include "fermat/strategies/strategy.hpp"

namespace fermatml {
struct Plan;
}  // namespace fermatml

// The options and the fields that several commands have, each with what reads or fills it.
namespace fermatml::commands {

inline const Option kN{"n", "N", "Dimension of the projective space, at least 2", Use::positional};
inline const Option kD{"d", "D", "Degree, at least 2, of any size: 7 or 10^30+1", Use::positional};
inline const Option kStrategy{"strategy",
                              "S",
                              "Method, by its name or its number from 0 to 8",
                              Use::optional,
                              {kStrategyNames.begin(), kStrategyNames.end()},
                              true};
inline const Option kPrime{"char", "P", "Work modulo this prime; the default is one proved good"};
inline const Option kPrimeField{"char", "P", "Work over this prime field; the default 0 is Q"};
inline const Option kData{"data", "U", "The n + 1 entries of the data, such as 2,3,-7,1/2"};
inline const Option kCoefficients{
    "coefficients", "C",
    "Nonzero c_i for c_0 x_0^d + ... + c_n x_n^d, written like data (default all 1)"};
inline const Option kAsPublished{"as-published", "",
                                 "Saturate by z_i - z_j as the paper does, which can lose points"};
inline const Option kJournal{"journal", "FILE",
                             "Record finished pieces here and resume; repeat it to merge shards",
                             Use::repeated};
inline const Option kShard{"shard", "K/TOTAL", "Do only part K of TOTAL, counted from 1"};

/// From kN, kD and, for a command that declares it, kCoefficients.
Problem read_problem(const Arguments& arguments);
/// From kStrategy and kPrime.
Method read_method(const Arguments& arguments);
/// From kPrimeField.
long read_characteristic(const Arguments& arguments);

inline const ResultField kFieldN{"n", Type::count, "N"};
inline const ResultField kFieldD{"d", Type::integer, "D"};
inline const ResultField kFieldDiagonal{
    "diagonal", Type::list, "The coefficients as coprime integers, unless they are equal"};
inline const ResultField kFieldData{"data", Type::list, "The entries of the data"};
inline const ResultField kFieldMlDegree{"ml_degree", Type::integer, "The ML degree"};
inline const ResultField kFieldStrategy{"strategy", Type::text, "The method that ran"};
inline const ResultField kFieldCharacteristic{"characteristic", Type::count,
                                              "The characteristic asked for, or else used"};
inline const ResultField kFieldSeed{"seed", Type::integer, "The seed of the random data"};

/// kFieldN, kFieldD and kFieldDiagonal.
Record describe(const Problem& problem);
/// Adds kFieldStrategy, kFieldCharacteristic and, if it matters, kFieldSeed.
void describe_plan(Record& fields, const Method& method, const Plan& plan, const Context& context);
/// To the microsecond.
double rounded(double seconds);
/// What to do next, if the context has a shard.
std::vector<std::string> shard_remarks(const Context& context);

/// Text, Markdown, LaTeX, JSON and CSV.
std::vector<Format> table_formats(render::Renderer (*table)(render::TableStyle));

}  // namespace fermatml::commands

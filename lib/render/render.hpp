#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "render/value.hpp"

// Every way in which a result is written. All but the hosts' forms are public interface.
namespace fermatml::render {

struct Document {
  /// What JSON and the hosts get.
  Record fields;
  /// What other formats need besides, such as a table's headings.
  Record layout = {};
};

using Renderer = std::function<void(const Document&, Channel&)>;

// For any result (nested.cpp):

/// On one line.
void json(const Document& document, Channel& channel);
/// With a line for each field, and for each item of a stream.
void spread_json(const Document& document, Channel& channel);
/// Private: the exact form that both hosts read, in m2/FermatMLFast/decode.m2 and
/// plugin/singular/decode.cpp. It is the body of a Macaulay2 function of z, f and c, because no
/// reader written in that language is as fast as its own parser.
///
///     -7  true  false  null    a count, and the constants
///     -07  z(-7p53)            an integer that may be large: with a leading 0, or from a float
///     01/02                    a fraction of two such
///     f(3p53,-4)               the float 3 * 2^-4
///     1.5p53e-7                the double nearest to 1.5e-7
///     c(x,y)                   a complex number, of two floats or doubles
///     "a\"b"                   text, with the escapes of JSON
///     {x,y}  hashTable{"a"=>x} a list, and a record
void host_value(const Document& document, Channel& channel);

// For flat results (plain.cpp):

/// One field alone. The items of a list are separated by spaces.
Renderer bare(std::string_view field);
/// The fields from `first` on, or the last one if that is absent: a line "name: value" for each, or
/// CSV with one row.
Renderer labelled_lines(std::string_view first);
Renderer csv_row(std::string_view first);

// For results with rows (tables.cpp):

enum class TableStyle { text, markdown, latex, csv };

Renderer degree_table(TableStyle style);
Renderer partition_table(TableStyle style);
void fiber_table(const Document& document, Channel& channel);
void verdict_table(const Document& document, Channel& channel);

// Polynomials (polynomials.cpp):

enum class Dialect { singular, macaulay2, msolve };

/// Input for that program. For the first two it defines the ring R and the ideal I.
Renderer ideal_for(Dialect dialect);
void formula_text(const Document& document, Channel& channel);
void formula_latex(const Document& document, Channel& channel);
/// A monic polynomial in d, from its coefficients with the constant first. Singular and Macaulay2
/// read the plain form.
std::string polynomial_in_d(const std::vector<Integer>& coefficients, bool latex = false);

// Points (points.cpp, plot.cpp):

void points_csv(const Document& document, Channel& channel);
/// One dot for each coordinate of each point, in the complex plane, and one colour for each x_i.
void points_svg(const Document& document, Channel& channel);

// Estimates (estimates.cpp):

void estimates_csv(const Document& document, Channel& channel);
/// The simplex for n = 2, with the model, the data and the estimate.
void estimate_svg(const Document& document, Channel& channel);

}  // namespace fermatml::render

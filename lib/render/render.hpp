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
/// Private: the body of a Macaulay2 function of `f` and `c`, which make a real number from a
/// mantissa and an exponent, and a complex number from two such pairs.
void macaulay2_value(const Document& document, Channel& channel);
/// Private: the form that plugin/singular/decode.hpp describes and reads.
void tagged(const Document& document, Channel& channel);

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

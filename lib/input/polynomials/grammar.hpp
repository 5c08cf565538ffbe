#pragma once

#include "input/polynomials/entries.hpp"

// The grammar of one expression:
//
//   entry   = sum ["=" sum]
//   sum     = product {("+" | "-") product}
//   product = factor {["*" | "/"] factor}
//   factor  = {"+" | "-"} (integer | word | "(" sum ")") ["^" exponent]
namespace fermatml::polynomials {

/// Adds the entry's nodes and its root to the tree. Throws BadInput and LimitExceeded.
void parse_entry(const Source& source, const Entry& entry, const Names& names, Grammar grammar,
                 Tree& tree);

}  // namespace fermatml::polynomials

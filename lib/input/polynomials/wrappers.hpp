#pragma once

#include "input/polynomials/names.hpp"
#include "input/polynomials/tokens.hpp"

// What other systems put around a list of polynomials: ideal I = ...;  J := ideal<P | ...>  {...}
namespace fermatml::polynomials {

inline constexpr int kDeepestNesting = 50;

/// A list without its wrappers, and what they said of it.
struct Listing {
  enum class Layout {
    /// No wrapper tells what parts the entries.
    unknown,
    /// Brackets or a statement hold the list, and commas part its entries.
    commas,
    /// The system that printed it puts each entry on a line.
    lines
  };

  Tokens tokens;
  Layout layout = Layout::unknown;
};

/// Throws BadInput for a wrapper that is not read, naming its system, and for a ring that is not
/// over Q or has other variables.
Listing unwrap(const Source& source, Tokens tokens, const Names& names);

/// Throws LimitExceeded beyond `kDeepestNesting`.
void require_shallow(const Source& source, int depth);

}  // namespace fermatml::polynomials

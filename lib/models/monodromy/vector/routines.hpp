#pragma once

#include <cstddef>
#include <vector>

#include "models/monodromy/tracking/term_finder.hpp"
#include "models/monodromy/tracking/tracker.hpp"
#include "numbers/double_double.hpp"
#include "numbers/packs/vector_unit.hpp"

// The work on packs, compiled once for each vector unit. Numbers come and go as double-doubles.
namespace fermatml::monodromy {

using Doubled = ComplexOf<Split>;

/// One point to certify.
struct Candidate {
  /// The variables, which a Newton step improves.
  Doubled* x;
  /// Gets the p_i.
  Doubled* coordinates;
  /// Gets a proved bound on the relative error of each p_i, or infinity if there is no proof.
  double* error;
};

struct PackedRoutines {
  void (*track)(const Equations&, const Doubled* constants, const Pace&, std::size_t count,
                const Path<Doubled>*);
  void (*certify)(const Equations&, const Doubled* constants, const Doubled* weights,
                  std::size_t count, const Candidate*);
};

struct Routines {
  VectorUnit unit;
  /// In doubles, and in double-doubles.
  PackedRoutines by_level[2];
  void (*find_terms)(const Equations&, const TermRequest&);
};

extern const Routines kAvx512Routines;
extern const Routines kAvx2Routines;
extern const Routines kPortableRoutines;

/// Fastest first.
std::vector<const Routines*> supported_routines();

}  // namespace fermatml::monodromy

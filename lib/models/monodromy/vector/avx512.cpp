#include "numbers/packs/avx512.hpp"

#include "models/monodromy/vector/make_routines.hpp"

namespace fermatml::monodromy {

constinit const Routines kAvx512Routines = make_routines<Avx512>();

}  // namespace fermatml::monodromy

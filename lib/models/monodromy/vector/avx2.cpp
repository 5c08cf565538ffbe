#include "numbers/packs/avx2.hpp"

#include "models/monodromy/vector/make_routines.hpp"

namespace fermatml::monodromy {

constinit const Routines kAvx2Routines = make_routines<Avx2>();

}  // namespace fermatml::monodromy

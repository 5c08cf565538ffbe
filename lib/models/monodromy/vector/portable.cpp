#include "numbers/packs/portable.hpp"

#include "models/monodromy/vector/make_routines.hpp"

namespace fermatml::monodromy {

constinit const Routines kPortableRoutines = make_routines<Portable>();

}  // namespace fermatml::monodromy

#include "numbers/packs/portable.hpp"

#include "fermat/points/vector/make_routines.hpp"

namespace fermatml::points {

constinit const Routines kPortableRoutines = make_routines<Portable>();

}  // namespace fermatml::points

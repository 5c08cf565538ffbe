#include "numbers/packs/avx512.hpp"

#include "fermat/points/vector/make_routines.hpp"

namespace fermatml::points {

constinit const Routines kAvx512Routines = make_routines<Avx512>();

}  // namespace fermatml::points

#include "numbers/packs/avx2.hpp"

#include "fermat/points/vector/make_routines.hpp"

namespace fermatml::points {

constinit const Routines kAvx2Routines = make_routines<Avx2>();

}  // namespace fermatml::points

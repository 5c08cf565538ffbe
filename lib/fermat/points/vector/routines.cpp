#include "fermat/points/vector/routines.hpp"

namespace fermatml::points {

std::vector<const Routines*> supported_routines() {
  return supported_tables<Routines, kAvx512Routines, kAvx2Routines, kPortableRoutines>();
}

}  // namespace fermatml::points

#include "models/monodromy/vector/routines.hpp"

namespace fermatml::monodromy {

std::vector<const Routines*> supported_routines() {
  return supported_tables<Routines, kAvx512Routines, kAvx2Routines, kPortableRoutines>();
}

}  // namespace fermatml::monodromy

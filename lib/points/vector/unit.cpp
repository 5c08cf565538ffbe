#include "points/vector/unit.hpp"

namespace fermatml::points {

std::vector<const VectorUnit*> supported_units() {
  std::vector<const VectorUnit*> units;
#ifdef FERMATML_X86
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    if (__builtin_cpu_supports("avx512f")) units.push_back(&kAvx512Unit);
    units.push_back(&kAvx2Unit);
  }
#endif
  units.push_back(&kPortableUnit);
  return units;
}

}  // namespace fermatml::points

#include "numbers/packs/vector_unit.hpp"

namespace fermatml {

std::string_view name_of(VectorUnit unit) {
  return unit == VectorUnit::avx512 ? "avx512" : unit == VectorUnit::avx2 ? "avx2" : "portable";
}

std::vector<VectorUnit> supported_vector_units() {
  std::vector<VectorUnit> units;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    if (__builtin_cpu_supports("avx512f")) units.push_back(VectorUnit::avx512);
    units.push_back(VectorUnit::avx2);
  }
#endif
  units.push_back(VectorUnit::portable);
  return units;
}

}  // namespace fermatml

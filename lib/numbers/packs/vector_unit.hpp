#pragma once

#include <string_view>
#include <vector>

// Code on packs is compiled once for each vector unit, and the processor chooses at run time. A
// folder with such code has three sources, avx2.cpp, avx512.cpp and portable.cpp. Each includes the
// header of its name from here, gets its flags from cmake/VectorUnits.cmake, and defines one table
// of function pointers.
namespace fermatml {

enum class VectorUnit { avx512, avx2, portable };

std::string_view name_of(VectorUnit unit);

/// The vector units that this processor runs, fastest first. The last is the portable one.
std::vector<VectorUnit> supported_vector_units();

/// A folder's tables for those vector units, in the same order.
template <class Table, const Table& avx512, const Table& avx2, const Table& portable>
std::vector<const Table*> supported_tables() {
  std::vector<const Table*> tables;
  for (const VectorUnit unit : supported_vector_units()) {
#ifdef __x86_64__
    if (unit == VectorUnit::avx512) tables.push_back(&avx512);
    if (unit == VectorUnit::avx2) tables.push_back(&avx2);
#endif
    if (unit == VectorUnit::portable) tables.push_back(&portable);
  }
  return tables;
}

}  // namespace fermatml

# The vector units are a library of their own because each has its own compiler flags. The rounding
# analysis in proof/certificate.hpp allows fused multiply-adds, and nothing of -ffast-math.
add_library(fermatml_vector OBJECT vector/unit.cpp vector/portable.cpp)
target_include_directories(fermatml_vector PRIVATE ..)
target_compile_options(fermatml_vector PRIVATE -fno-fast-math -ffp-contract=fast -fno-math-errno)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  target_sources(fermatml_vector PRIVATE vector/avx2.cpp vector/avx512.cpp)
  target_compile_definitions(fermatml_vector PRIVATE FERMATML_X86)
  target_link_libraries(fermatml_vector PRIVATE xsimd)
  # Sanitizers make these two ten times as slow to compile. They check the same templates in the
  # portable vector unit.
  set_source_files_properties(vector/avx2.cpp PROPERTIES
    COMPILE_OPTIONS "-mavx2;-mfma;-fno-sanitize=all")
  set_source_files_properties(vector/avx512.cpp PROPERTIES
    COMPILE_OPTIONS "-mavx512f;-mfma;-fno-sanitize=all")
endif()

target_sources(fermatml_engine PRIVATE $<TARGET_OBJECTS:fermatml_vector>
  census.cpp expansion.cpp limits.cpp listing.cpp points.cpp survey.cpp
  equations/arrangement.cpp equations/roots.cpp equations/system.cpp equations/ties.cpp
  equations/tuples.cpp numbers/ball.cpp numbers/scalars.cpp proof/box.cpp proof/disc.cpp
  proof/germ.cpp proof/multiple.cpp proof/orbit.cpp proof/reality.cpp
  tracking/ladder.cpp tracking/paths.cpp)
target_link_libraries(fermatml_engine PRIVATE fermatml_flint)

find_package(xsimd REQUIRED)

# The kernels are a library of their own because each has its own compiler flags. The rounding
# analysis in certificate.hpp allows fused multiply-adds, and nothing of -ffast-math.
add_library(fermatml_kernels OBJECT kernel.cpp kernel_portable.cpp)
target_include_directories(fermatml_kernels PRIVATE ..)
target_compile_options(fermatml_kernels PRIVATE -fno-fast-math -ffp-contract=fast -fno-math-errno)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  target_sources(fermatml_kernels PRIVATE kernel_avx2.cpp kernel_avx512.cpp)
  target_compile_definitions(fermatml_kernels PRIVATE FERMATML_X86)
  target_link_libraries(fermatml_kernels PRIVATE xsimd)
  # Sanitizers make these two ten times as slow to compile. They check the same templates in the
  # portable kernel.
  set_source_files_properties(kernel_avx2.cpp PROPERTIES
    COMPILE_OPTIONS "-mavx2;-mfma;-fno-sanitize=all")
  set_source_files_properties(kernel_avx512.cpp PROPERTIES
    COMPILE_OPTIONS "-mavx512f;-mfma;-fno-sanitize=all")
endif()

target_sources(fermatml_engine PRIVATE $<TARGET_OBJECTS:fermatml_kernels>
  arrangement.cpp ball.cpp box.cpp census.cpp disc.cpp limits.cpp listing.cpp
  multiple.cpp parallel.cpp paths.cpp plot.cpp points.cpp report.cpp survey.cpp system.cpp tuples.cpp)
target_link_libraries(fermatml_engine PRIVATE fermatml_flint)

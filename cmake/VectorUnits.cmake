# Gives the sources avx2.cpp, avx512.cpp and portable.cpp of a folder the flags of their vector units.
# The rounding analyses allow fused multiply-adds, and nothing of -ffast-math.
function(fermatml_vector_units target folder)
  set(rounding -fno-fast-math -ffp-contract=fast -fno-math-errno)
  set_source_files_properties(${folder}/portable.cpp PROPERTIES COMPILE_OPTIONS "${rounding}")
  if(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
    set_source_files_properties(${folder}/avx2.cpp ${folder}/avx512.cpp PROPERTIES HEADER_FILE_ONLY ON)
    return()
  endif()
  # Its headers alone: Debian's target also names a library, xtl, that need not be installed.
  get_target_property(xsimd_headers xsimd INTERFACE_INCLUDE_DIRECTORIES)
  target_include_directories(${target} SYSTEM PRIVATE ${xsimd_headers})
  # Sanitizers make these two ten times as slow to compile. They check the same templates in the
  # portable vector unit.
  set_source_files_properties(${folder}/avx2.cpp PROPERTIES
    COMPILE_OPTIONS "${rounding};-mavx2;-mfma;-fno-sanitize=all")
  set_source_files_properties(${folder}/avx512.cpp PROPERTIES
    COMPILE_OPTIONS "${rounding};-mavx512f;-mfma;-fno-sanitize=all")
endfunction()

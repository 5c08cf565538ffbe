# libmsolve is optional, and is not linked: `source` opens its Groebner part when a model needs it.
function(fermatml_offer_msolve source)
  find_library(MSOLVE_F4_LIBRARY neogb)
  find_path(MSOLVE_INCLUDE_DIR msolve/neogb/f4.h)
  if(MSOLVE_F4_LIBRARY AND MSOLVE_INCLUDE_DIR)
    include(CheckCSourceCompiles)
    set(CMAKE_REQUIRED_INCLUDES "${MSOLVE_INCLUDE_DIR}" "${PROJECT_SOURCE_DIR}/lib" ${GMP_INCLUDE_DIRS})
    check_c_source_compiles([[
      #include <msolve/neogb/f4.h>
      #include "algebra/f4_signature.h"
      fermatml_export_f4 export_f4;
      int main(void) { return 0; }]] MSOLVE_F4_MATCHES)
  endif()
  if(NOT MSOLVE_F4_MATCHES OR NOT EXISTS "${MSOLVE_F4_LIBRARY}")
    return()
  endif()
  # The name with the interface's version outlasts an update, and does not outlast another interface.
  file(REAL_PATH "${MSOLVE_F4_LIBRARY}" library)
  string(REGEX REPLACE "(\\.so\\.[0-9]+)[.0-9]+$" "\\1" versioned "${library}")
  if(EXISTS "${versioned}")
    set(library "${versioned}")
  endif()
  message(STATUS "Large models use ${library}")
  set_source_files_properties(${source} PROPERTIES COMPILE_DEFINITIONS FERMATML_F4_LIBRARY="${library}")
endfunction()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
target_sources(fermatml_engine PRIVATE ${sources})
target_link_libraries(fermatml_engine PRIVATE ${NTL_LIBRARY} ${CMAKE_DL_LIBS})

# libmsolve is optional, and is not linked: f4.cpp opens its Groebner part when a model needs it.
find_library(MSOLVE_F4_LIBRARY neogb)
find_path(MSOLVE_INCLUDE_DIR msolve/neogb/f4.h)
if(MSOLVE_F4_LIBRARY AND MSOLVE_INCLUDE_DIR)
  include(CheckCSourceCompiles)
  set(CMAKE_REQUIRED_INCLUDES "${MSOLVE_INCLUDE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}" ${GMP_INCLUDE_DIRS})
  check_c_source_compiles([[
    #include <msolve/neogb/f4.h>
    #include "f4_signature.h"
    fermatml_export_f4 export_f4;
    int main(void) { return 0; }]] MSOLVE_F4_MATCHES)
endif()
if(MSOLVE_F4_MATCHES AND EXISTS "${MSOLVE_F4_LIBRARY}")
  # The name with the interface's version outlasts an update, and does not outlast another interface.
  file(REAL_PATH "${MSOLVE_F4_LIBRARY}" library)
  string(REGEX REPLACE "(\\.so\\.[0-9]+)[.0-9]+$" "\\1" versioned "${library}")
  if(EXISTS "${versioned}")
    set(library "${versioned}")
  endif()
  message(STATUS "Large models use ${library}")
  set_source_files_properties(f4.cpp TARGET_DIRECTORY fermatml_engine PROPERTIES
    COMPILE_DEFINITIONS FERMATML_F4_LIBRARY="${library}")
endif()

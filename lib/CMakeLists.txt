add_subdirectory(system)

# The engine is three libraries; see parts/load.hpp. The worker links the core, which needs neither
# FLINT nor libsingular. Each folder adds its own sources, and the libraries that only it needs.
add_library(fermatml_core SHARED parts/load.cpp)
target_include_directories(fermatml_core PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(fermatml_core PUBLIC PkgConfig::GMP Threads::Threads PRIVATE ${CMAKE_DL_LIBS})

add_library(fermatml_engine SHARED parts/flint.cpp parts/version.cpp)
target_link_libraries(fermatml_engine PUBLIC fermatml_core PRIVATE fermatml_flint)

add_library(fermatml_kernel SHARED parts/version.cpp)
target_link_libraries(fermatml_kernel PRIVATE fermatml_core PkgConfig::SINGULAR)
add_dependencies(fermatml_engine fermatml_kernel)

set_source_files_properties(parts/load.cpp parts/version.cpp PROPERTIES
  COMPILE_DEFINITIONS FERMATML_VERSION="${PROJECT_VERSION}")
foreach(part fermatml_core fermatml_engine fermatml_kernel)
  target_link_libraries(${part} PRIVATE fermatml_system fmt::fmt-header-only)
  set_target_properties(${part} PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY "${FERMATML_STAGE}/${FERMATML_PRIVATE_DIR}")
  fermatml_search_beside(${part} .)
  fermatml_self_contained(${part})
  install(TARGETS ${part} LIBRARY DESTINATION ${FERMATML_PRIVATE_DIR})
endforeach()

# Gives the core the sources whose names match (INCLUDE) or do not (EXCLUDE), and the part that has
# FLINT the others.
function(fermatml_without_flint mode names)
  set(for_core ${ARGN})
  list(FILTER for_core ${mode} REGEX "/(${names})\\.cpp$")
  list(REMOVE_ITEM ARGN ${for_core})
  target_sources(fermatml_core PRIVATE ${for_core})
  target_sources(fermatml_engine PRIVATE ${ARGN})
endfunction()

add_subdirectory(model)
add_subdirectory(journal)
add_subdirectory(kernel)
add_subdirectory(ideals)
add_subdirectory(strategies)

add_subdirectory(counting)

add_subdirectory(points)
add_subdirectory(estimate)
add_subdirectory(sheets)
add_subdirectory(varieties)

add_subdirectory(render)
add_subdirectory(commands)

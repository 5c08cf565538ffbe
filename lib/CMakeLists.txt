# The engine is three shared libraries (see base/load.hpp) over one static one. layout.txt says which
# folder goes into which.
include(../cmake/Layout.cmake)
include(../cmake/Msolve.cmake)
include(../cmake/VectorUnits.cmake)
configure_file(base/part_version.cpp.in part_version.cpp @ONLY)

add_library(fermatml_system STATIC)
target_include_directories(fermatml_system PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(fermatml_system PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
# Each binary has its own copy, which library_path relies on.
set_target_properties(fermatml_system PROPERTIES CXX_VISIBILITY_PRESET hidden)
fermatml_probe_system(fermatml_system)

add_library(fermatml_core SHARED)
target_include_directories(fermatml_core PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(fermatml_core PUBLIC PkgConfig::GMP Threads::Threads
                                    PRIVATE ${NTL_LIBRARY} ZLIB::ZLIB ${CMAKE_DL_LIBS})
set_source_files_properties(base/load.cpp PROPERTIES
  COMPILE_DEFINITIONS FERMATML_VERSION="${PROJECT_VERSION}")
fermatml_offer_msolve(algebra/f4.cpp)

add_library(fermatml_engine SHARED "${CMAKE_CURRENT_BINARY_DIR}/part_version.cpp")
target_link_libraries(fermatml_engine PUBLIC fermatml_core PRIVATE fermatml_flint ${NTL_LIBRARY})

add_library(fermatml_kernel SHARED "${CMAKE_CURRENT_BINARY_DIR}/part_version.cpp")
target_link_libraries(fermatml_kernel PRIVATE fermatml_core PkgConfig::SINGULAR)
add_dependencies(fermatml_engine fermatml_kernel)

fermatml_deal_sources()
fermatml_vector_units(fermatml_engine fermat/points/vector)
fermatml_vector_units(fermatml_engine models/monodromy/vector)

foreach(part fermatml_core fermatml_engine fermatml_kernel)
  target_link_libraries(${part} PRIVATE fermatml_system fmt::fmt-header-only)
  set_target_properties(${part} PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY "${FERMATML_STAGE}/${FERMATML_PRIVATE_DIR}")
  fermatml_search_beside(${part} .)
  fermatml_self_contained(${part})
  install(TARGETS ${part} LIBRARY DESTINATION ${FERMATML_PRIVATE_DIR})
endforeach()

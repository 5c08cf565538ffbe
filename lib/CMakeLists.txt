add_subdirectory(system)

# Each folder adds its own sources, and the libraries that only it needs.
add_library(fermatml_engine SHARED)
target_include_directories(fermatml_engine PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(fermatml_engine PUBLIC PkgConfig::GMP Threads::Threads
                                      PRIVATE fermatml_system)
set_target_properties(fermatml_engine PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY "${FERMATML_STAGE}/${FERMATML_PRIVATE_DIR}")
fermatml_search_beside(fermatml_engine)
install(TARGETS fermatml_engine LIBRARY DESTINATION ${FERMATML_PRIVATE_DIR})

add_subdirectory(model)
add_subdirectory(journal)
add_subdirectory(kernel)
add_subdirectory(ideals)
add_subdirectory(strategies)

add_subdirectory(counting)

add_subdirectory(points)

add_subdirectory(estimate)
add_subdirectory(sheets)
add_subdirectory(render)
add_subdirectory(commands)

find_package(CLI11 2.1 REQUIRED)

add_library(fermatml_commands OBJECT commands.cpp)
target_compile_definitions(fermatml_commands PUBLIC FERMATML_VERSION="${PROJECT_VERSION}")

add_executable(fermatml_cli library.cpp main.cpp parser.cpp)
target_include_directories(fermatml_cli PRIVATE ../plugin/include)
add_dependencies(fermatml_cli fermatml)
set_source_files_properties(library.cpp PROPERTIES
  COMPILE_DEFINITIONS FERMATML_LIBRARY="lib/$<TARGET_SONAME_FILE_NAME:fermatml>")
target_link_libraries(fermatml_cli PRIVATE fermatml_commands fermatml_system CLI11::CLI11
                                           ${CMAKE_DL_LIBS})
set_target_properties(fermatml_cli PROPERTIES OUTPUT_NAME fermatml
  RUNTIME_OUTPUT_DIRECTORY "${FERMATML_STAGE}/bin")
install(TARGETS fermatml_cli RUNTIME DESTINATION bin)

add_executable(fermatml-generate generate.cpp)
target_link_libraries(fermatml-generate PRIVATE fermatml_commands)
set(man_page "${CMAKE_CURRENT_BINARY_DIR}/fermatml.1")
set(completion "${CMAKE_CURRENT_BINARY_DIR}/fermatml.bash")
add_custom_command(OUTPUT "${man_page}" "${completion}" DEPENDS fermatml-generate
  COMMAND fermatml-generate "${man_page}" "${completion}" VERBATIM)
add_custom_target(fermatml_help ALL DEPENDS "${man_page}" "${completion}")
install(FILES "${man_page}" DESTINATION share/man/man1)
install(FILES "${completion}" DESTINATION share/bash-completion/completions RENAME fermatml)

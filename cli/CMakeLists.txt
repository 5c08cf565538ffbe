# The engine declares the commands. This program turns the declarations into all that repeats them.
add_executable(fermatml-generate generate/completions.cpp generate/main.cpp generate/man_page.cpp)
target_compile_definitions(fermatml-generate PRIVATE FERMATML_VERSION="${PROJECT_VERSION}")
target_link_libraries(fermatml-generate PRIVATE fermatml_engine fmt::fmt-header-only)
target_compile_options(fermatml-generate PRIVATE -O0)
set(made "${CMAKE_CURRENT_BINARY_DIR}")
add_custom_command(
  OUTPUT "${made}/declarations.cpp" "${made}/fermatml.1" "${made}/fermatml.bash" "${made}/_fermatml"
         "${made}/fermatml.fish"
  COMMAND fermatml-generate "${made}" DEPENDS fermatml-generate VERBATIM)
install(FILES "${made}/fermatml.1" DESTINATION share/man/man1)
install(FILES "${made}/fermatml.bash" DESTINATION share/bash-completion/completions RENAME fermatml)
install(FILES "${made}/fermatml.fish" DESTINATION share/fish/vendor_completions.d)
# Debian's zsh looks in the first under /usr, and in the second under /usr/local.
install(FILES "${made}/_fermatml" DESTINATION share/zsh/vendor-completions)
install(FILES "${made}/_fermatml" DESTINATION share/zsh/site-functions)

add_executable(fermatml_cli library.cpp main.cpp parser.cpp "${made}/declarations.cpp")
target_compile_definitions(fermatml_cli PRIVATE FERMATML_VERSION="${PROJECT_VERSION}")
target_include_directories(fermatml_cli PRIVATE . ../plugin/include)
add_dependencies(fermatml_cli fermatml)
set_source_files_properties(library.cpp PROPERTIES
  COMPILE_DEFINITIONS FERMATML_LIBRARY="lib/$<TARGET_SONAME_FILE_NAME:fermatml>")
target_link_libraries(fermatml_cli PRIVATE fermatml_system CLI11::CLI11 ${CMAKE_DL_LIBS})
set_target_properties(fermatml_cli PROPERTIES OUTPUT_NAME fermatml
  RUNTIME_OUTPUT_DIRECTORY "${FERMATML_STAGE}/bin")
install(TARGETS fermatml_cli RUNTIME DESTINATION bin)

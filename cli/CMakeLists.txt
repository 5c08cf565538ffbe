# The engine declares the commands. This program turns the declarations into all that repeats them.
add_executable(fermatml-generate generate/completions.cpp generate/main.cpp generate/man_page.cpp)
target_compile_definitions(fermatml-generate PRIVATE FERMATML_VERSION="${PROJECT_VERSION}")
target_link_libraries(fermatml-generate PRIVATE fermatml_engine fmt::fmt-header-only)
target_compile_options(fermatml-generate PRIVATE -O0)
fermatml_unity(fermatml-generate)
set(made "${CMAKE_CURRENT_BINARY_DIR}")
add_custom_command(
  OUTPUT "${made}/declarations.cpp" "${made}/fermatml.1" "${made}/fermatml.bash" "${made}/_fermatml"
         "${made}/fermatml.fish"
  COMMAND fermatml-generate "${made}" DEPENDS fermatml-generate VERBATIM)

# The build's own tree gets a copy too.
function(fermatml_place name target)
  cmake_path(GET target PARENT_PATH folder)
  cmake_path(GET target FILENAME as)
  install(FILES "${made}/${name}" DESTINATION share/${folder} RENAME ${as})
  add_custom_command(OUTPUT "${made}/declarations.cpp" APPEND
    COMMAND "${CMAKE_COMMAND}" -E copy "${made}/${name}" "${FERMATML_STAGE}/share/${target}")
endfunction()
fermatml_place(fermatml.1 man/man1/fermatml.1)
fermatml_place(fermatml.bash bash-completion/completions/fermatml)
fermatml_place(fermatml.fish fish/vendor_completions.d/fermatml.fish)
# Debian's zsh looks in the first under /usr, and in the second under /usr/local.
fermatml_place(_fermatml zsh/vendor-completions/_fermatml)
fermatml_place(_fermatml zsh/site-functions/_fermatml)

add_executable(fermatml_cli library.cpp main.cpp parser.cpp "${made}/declarations.cpp")
target_compile_definitions(fermatml_cli PRIVATE FERMATML_VERSION="${PROJECT_VERSION}")
target_include_directories(fermatml_cli PRIVATE . ../plugin/include)
add_dependencies(fermatml_cli fermatml)
set_source_files_properties(library.cpp PROPERTIES
  COMPILE_DEFINITIONS FERMATML_LIBRARY="lib/$<TARGET_SONAME_FILE_NAME:fermatml>")
target_link_libraries(fermatml_cli PRIVATE fermatml_system CLI11::CLI11 ${CMAKE_DL_LIBS})
set_target_properties(fermatml_cli PROPERTIES OUTPUT_NAME fermatml
  RUNTIME_OUTPUT_DIRECTORY "${FERMATML_STAGE}/bin")
fermatml_search_beside(fermatml_cli)
fermatml_with_own_runtime(fermatml_cli)
install(TARGETS fermatml_cli RUNTIME DESTINATION bin)

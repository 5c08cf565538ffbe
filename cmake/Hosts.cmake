# The two hosts' front ends are installed as they are. The build's own tree gets copies, because
# each finds the compiled parts relative to its real location.
file(GLOB macaulay2_parts CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/m2/FermatMLFast/*.m2")

function(fermatml_front_end folder)
  foreach(source ${ARGN})
    get_filename_component(name "${source}" NAME)
    configure_file("${source}" "${FERMATML_STAGE}/${folder}/${name}" COPYONLY)
  endforeach()
  install(FILES ${ARGN} DESTINATION ${folder})
endfunction()

fermatml_front_end(share/singular/LIB singular/fermatml.lib)
fermatml_front_end(share/Macaulay2 m2/FermatMLFast.m2)
fermatml_front_end(share/Macaulay2/FermatMLFast ${macaulay2_parts})

# With this database the package loads in a quarter of the time. It works without, so a Macaulay2 that
# is absent or fails does not stop the build.
find_program(FERMATML_MACAULAY2 M2 NO_CACHE)
if(FERMATML_MACAULAY2 AND NOT CMAKE_CROSSCOMPILING AND NOT FERMATML_SANITIZE)
  set(help "${FERMATML_STAGE}/share/Macaulay2/FermatMLFast/help")
  set(stamp "${PROJECT_BINARY_DIR}/help.made")
  add_custom_command(OUTPUT "${stamp}"
    COMMAND "${CMAKE_COMMAND}" -E rm -rf "${help}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${help}"
    COMMAND "${FERMATML_MACAULAY2}" --script ../cmake/help_database.m2 "${help}" || true
    COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
    DEPENDS cmake/help_database.m2 m2/FermatMLFast.m2 ${macaulay2_parts}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/m2" VERBATIM)
  add_custom_target(macaulay2_help DEPENDS "${stamp}")
  # Whoever builds the command gets a tree whose help is not out of date.
  add_dependencies(fermatml macaulay2_help)
  install(DIRECTORY "${help}" DESTINATION share/Macaulay2/FermatMLFast)
endif()

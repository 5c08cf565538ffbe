# Its name differs from the library's, or Singular could not load fermatml.lib twice.
add_library(fermatml_module MODULE decode.cpp encode.cpp model_text.cpp module.cpp)
target_include_directories(fermatml_module PRIVATE ..)
target_compile_definitions(fermatml_module PRIVATE FERMATML_VERSION="${PROJECT_VERSION}")
target_link_libraries(fermatml_module PRIVATE
  fermatml PkgConfig::SINGULAR PkgConfig::GMP)
set_target_properties(fermatml_module PROPERTIES PREFIX "" CXX_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY "${FERMATML_STAGE}/${FERMATML_PRIVATE_DIR}")
fermatml_search_beside(fermatml_module ..)
install(TARGETS fermatml_module LIBRARY DESTINATION ${FERMATML_PRIVATE_DIR})

# The interpreter's type tokens move between versions, so fermatml.lib reads which one the module
# was built for before it loads it.
include(CheckTypeSize)
set(CMAKE_REQUIRED_INCLUDES ${SINGULAR_INCLUDE_DIRS})
set(CMAKE_REQUIRED_QUIET ON)
set(CMAKE_EXTRA_INCLUDE_FILES kernel/mod2.h)
unset(HAVE_FERMATML_SINGULAR CACHE)
check_type_size("char[SINGULAR_VERSION]" FERMATML_SINGULAR LANGUAGE CXX)
if(NOT FERMATML_SINGULAR)
  message(FATAL_ERROR "Singular's kernel/mod2.h does not give its version")
endif()
set(built_for "${FERMATML_STAGE}/${FERMATML_PRIVATE_DIR}/singular-version")
file(CONFIGURE OUTPUT "${built_for}" CONTENT "${FERMATML_SINGULAR}")
find_file(SINGULAR_CONFIG kernel/mod2.h PATHS ${SINGULAR_INCLUDE_DIRS} NO_DEFAULT_PATH)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${SINGULAR_CONFIG}")
install(FILES "${built_for}" DESTINATION ${FERMATML_PRIVATE_DIR})

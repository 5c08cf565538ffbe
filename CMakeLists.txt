cmake_minimum_required(VERSION 3.22)
project(FermatML VERSION 1.1.0 LANGUAGES C CXX
        DESCRIPTION "Maximum likelihood degree of Fermat hypersurfaces")

option(FERMATML_TESTS "Build the tests" OFF)
option(FERMATML_UNITY "Compile each folder as one unit, which halves the time of a first build" OFF)
option(FERMATML_WERROR "Treat compiler warnings as errors" OFF)
option(FERMATML_SANITIZE "Build with ASan and UBSan" OFF)

include(cmake/Settings.cmake)
include(cmake/System.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(lib)
add_subdirectory(plugin)
add_subdirectory(cli)
foreach(target fermatml_core fermatml_engine fermatml_kernel fermatml_system fermatml fermatml-worker
               fermatml_module)
  fermatml_unity(${target})
endforeach()
include(cmake/Hosts.cmake)
include(cmake/Packaging.cmake)

if(FERMATML_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

# What the build does differently from system to system. lib/base/system is the same for the code.
include(CheckLinkerFlag)

# A folder remembers the libraries that it found, so it serves one system or environment.
cmake_host_system_information(RESULT system QUERY OS_NAME OS_PLATFORM DISTRIB_ID DISTRIB_VERSION_ID)
if(NOT "$ENV{CONDA_PREFIX}" STREQUAL "")
  list(APPEND system "with the conda environment $ENV{CONDA_PREFIX}")
  list(APPEND CMAKE_PREFIX_PATH "$ENV{CONDA_PREFIX}")
  list(APPEND CMAKE_INSTALL_RPATH "$ENV{CONDA_PREFIX}/lib")
  # Given this way the environment would come first, and an installed FermatML before this build.
  foreach(kind EXE SHARED MODULE)
    string(REPLACE "-Wl,-rpath,$ENV{CONDA_PREFIX}/lib" "" CMAKE_${kind}_LINKER_FLAGS
           "${CMAKE_${kind}_LINKER_FLAGS}")
  endforeach()
  set(CMAKE_BUILD_RPATH ${CMAKE_INSTALL_RPATH})
endif()
list(JOIN system " " system)
if(DEFINED FERMATML_SYSTEM AND NOT FERMATML_SYSTEM STREQUAL system)
  message(FATAL_ERROR "This build folder is for ${FERMATML_SYSTEM}, and this is ${system}. "
                      "Use another folder.")
endif()
set(FERMATML_SYSTEM "${system}" CACHE INTERNAL "The system that this folder is for")

# A compiler from conda or a cluster's module has a newer C++ library than the system's own.
execute_process(COMMAND "${CMAKE_CXX_COMPILER}" -print-file-name=libstdc++.so
                OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND IS_ABSOLUTE "${runtime}")
  file(REAL_PATH "${runtime}" runtime)
  if(NOT runtime MATCHES "^(/usr)?/lib" AND NOT CMAKE_CROSSCOMPILING)
    cmake_path(GET runtime PARENT_PATH FERMATML_OWN_RUNTIME)
    list(APPEND CMAKE_INSTALL_RPATH "${FERMATML_OWN_RUNTIME}")
  endif()
endif()
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

# The target looks for libraries first in the given folders, relative to itself, so that a tree can
# be moved; and then where the build found them.
function(fermatml_search_beside target)
  set(origin "$ORIGIN")
  if(APPLE)
    set(origin "@loader_path")
  endif()
  list(TRANSFORM ARGN PREPEND "${origin}/" OUTPUT_VARIABLE folders)
  list(APPEND folders ${CMAKE_INSTALL_RPATH})
  set_target_properties(${target} PROPERTIES INSTALL_RPATH "${folders}" BUILD_WITH_INSTALL_RPATH ON)
endfunction()

# Links the C++ library in, where the system has it as an archive. Loading it takes a millisecond.
function(fermatml_with_own_runtime target)
  set(flags -static-libstdc++ -static-libgcc)
  check_linker_flag(CXX "${flags}" FERMATML_HAS_STATIC_RUNTIME)
  if(FERMATML_HAS_STATIC_RUNTIME AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT FERMATML_SANITIZE)
    target_link_options(${target} PRIVATE ${flags})
  endif()
endfunction()

# For a library that other programs load. It exports only what `exports` lists. A host such as the
# system's Macaulay2 has loaded its own C++ library by then, which may be too old for ours.
function(fermatml_for_foreign_hosts target exports)
  check_linker_flag(CXX "LINKER:--version-script=${exports}" FERMATML_HAS_VERSION_SCRIPT)
  if(FERMATML_HAS_VERSION_SCRIPT)
    target_link_options(${target} PRIVATE "LINKER:--version-script=${exports}")
  else()
    target_link_options(${target} PRIVATE "LINKER:-exported_symbol,_fermatml_*")
  endif()
  fermatml_with_own_runtime(${target})
endfunction()

# For a part of the engine. The link fails if it needs a library that it does not name, and calls
# within it are bound then, which shortens the start.
function(fermatml_self_contained target)
  check_linker_flag(CXX "LINKER:-Bsymbolic-functions" FERMATML_HAS_SYMBOLIC)
  if(FERMATML_HAS_SYMBOLIC AND NOT FERMATML_SANITIZE)
    target_link_options(${target} PRIVATE "LINKER:-Bsymbolic-functions,--no-undefined")
  endif()
endfunction()

# Probes each call that only some systems have. lib/base/system has a substitute in plain POSIX.
function(fermatml_probe_system target)
  include(CheckCXXSymbolExists)
  foreach(probe sched.h:sched_getaffinity sys/mman.h:memfd_create sys/socket.h:SOCK_CLOEXEC
                unistd.h:closefrom poll.h:POLLRDHUP sys/prctl.h:PR_SET_CHILD_SUBREAPER)
    string(REPLACE ":" ";" probe ${probe})
    list(POP_FRONT probe header symbol)
    string(TOUPPER "FERMATML_HAS_${symbol}" found)
    check_cxx_symbol_exists(${symbol} ${header} ${found})
    if(${found})
      target_compile_definitions(${target} PRIVATE ${found})
    endif()
  endforeach()
endfunction()

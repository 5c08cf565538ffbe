# Finds every library, and then names all that are missing at once.
find_package(Threads REQUIRED)

set(missing "")
macro(fermatml_require found what debian conda)
  if(NOT (${found}))
    string(APPEND missing "\n  ${what} (Debian: ${debian}; conda: ${conda})")
  endif()
endmacro()

find_package(PkgConfig QUIET)
fermatml_require(PKG_CONFIG_FOUND pkg-config pkg-config pkg-config)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(GMP QUIET IMPORTED_TARGET gmpxx gmp)
  fermatml_require(GMP_FOUND "GMP with its C++ interface" libgmp-dev gmp)
  pkg_check_modules(SINGULAR QUIET IMPORTED_TARGET Singular)
  fermatml_require(SINGULAR_FOUND libSingular "libsingular4-dev singular-modules" singular)
endif()
if(SINGULAR_FOUND)
  # Its search path would come before the one that fermatml_search_beside sets.
  list(FILTER SINGULAR_LDFLAGS_OTHER EXCLUDE REGEX "^-Wl,-rpath,")
  set_target_properties(PkgConfig::SINGULAR PROPERTIES
    INTERFACE_LINK_OPTIONS "${SINGULAR_LDFLAGS_OTHER}")
endif()

find_path(NTL_INCLUDE_DIR NTL/version.h)
find_library(NTL_LIBRARY ntl)
fermatml_require("NTL_INCLUDE_DIR;AND;NTL_LIBRARY" NTL libntl-dev ntl)

find_path(FLINT_INCLUDE_DIR flint/flint.h)
find_library(FLINT_LIBRARY flint)
fermatml_require("FLINT_INCLUDE_DIR;AND;FLINT_LIBRARY" "FLINT 3, or FLINT 2 with Arb" libflint-dev
                 libflint)
add_library(fermatml_flint INTERFACE)
target_include_directories(fermatml_flint SYSTEM INTERFACE "${FLINT_INCLUDE_DIR}")
# Arb is a part of FLINT 3, and a library of its own beside FLINT 2.
if(EXISTS "${FLINT_INCLUDE_DIR}/flint/acb.h")
  target_compile_definitions(fermatml_flint INTERFACE FERMATML_ARB_IN_FLINT)
elseif(FLINT_INCLUDE_DIR)
  find_path(ARB_INCLUDE_DIR acb.h)
  find_library(ARB_LIBRARY NAMES flint-arb arb)
  fermatml_require("ARB_INCLUDE_DIR;AND;ARB_LIBRARY" "Arb, for FLINT 2" libflint-arb-dev arb)
  target_link_libraries(fermatml_flint INTERFACE ${ARB_LIBRARY})
endif()
target_link_libraries(fermatml_flint INTERFACE ${FLINT_LIBRARY})

find_package(ZLIB QUIET)
fermatml_require(ZLIB_FOUND zlib zlib1g-dev zlib)
find_package(fmt 9 QUIET)
fermatml_require(fmt_FOUND "{fmt} 9 or later" libfmt-dev fmt)
find_package(CLI11 2.1 QUIET)
fermatml_require(CLI11_FOUND "CLI11 2.1 or later" libcli11-dev cli11)
# Only the vector units for x86 use it.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  find_package(xsimd QUIET)
  fermatml_require(xsimd_FOUND xsimd libxsimd-dev xsimd)
endif()

if(FERMATML_TESTS)
  find_package(GTest QUIET)
  fermatml_require("TARGET;GTest::gmock" "GoogleTest with GoogleMock, for the tests"
                   "libgtest-dev libgmock-dev" "gtest gmock")
  find_package(nlohmann_json 3.10 QUIET)
  fermatml_require(nlohmann_json_FOUND "nlohmann/json 3.10 or later, for the tests"
                   nlohmann-json3-dev nlohmann_json)
  find_package(Python3 3.9 QUIET COMPONENTS Interpreter)
  fermatml_require(Python3_FOUND "Python 3.9 or later, for the tests" python3 python)
endif()

if(missing)
  message(FATAL_ERROR "FermatML needs these, which were not found:${missing}")
endif()
# NTL is linked by its path alone, and may lie in a prefix of the user's own.
include_directories(SYSTEM "${NTL_INCLUDE_DIR}")

add_library(fermatml_test_support STATIC support/reference.cpp)
target_include_directories(fermatml_test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(fermatml_test_support PUBLIC
  FERMATML_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
target_link_libraries(fermatml_test_support PUBLIC fermatml_engine fermatml_flint GTest::gmock
                                                   GTest::gtest_main nlohmann_json::nlohmann_json)

add_custom_target(cpp_tests)

# One executable a suite, compiled as one unit because GoogleTest's headers dominate the time.
# Suites named Long* get the label "long".
function(fermatml_add_tests name)
  add_executable(${name}_test ${ARGN})
  add_dependencies(cpp_tests ${name}_test)
  target_link_libraries(${name}_test PRIVATE fermatml_test_support)
  if(NOT FERMATML_SANITIZE)
    target_compile_options(${name}_test PRIVATE -O1)
  endif()
  set_target_properties(${name}_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  add_test(NAME ${name} COMMAND ${name}_test --gtest_filter=-Long*)
  set_tests_properties(${name} PROPERTIES LABELS cpp)
  foreach(source ${ARGN})
    file(STRINGS ${source} long_suites REGEX "^TEST(_P|_F)?\\(Long")
    if(long_suites AND NOT TEST ${name}_long)
      add_test(NAME ${name}_long COMMAND ${name}_test --gtest_filter=Long*)
      set_tests_properties(${name}_long PROPERTIES LABELS long)
    endif()
  endforeach()
endfunction()

# The folders of tests/lib mirror those of lib. Each suite takes the sources in its folders that no
# earlier one took.
file(GLOB_RECURSE untaken CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" lib/*.cpp)
list(FILTER untaken EXCLUDE REGEX "^lib/base/system/")
add_subdirectory(lib/base/system)
foreach(suite counting:fermat/counting|fermat/recount
              points:fermat/points|numbers/balls|numbers/packs
              fermat:fermat model:models input:input engine:.*)
  string(REPLACE ":" ";" suite ${suite})
  list(POP_FRONT suite name folders)
  set(sources ${untaken})
  list(FILTER sources INCLUDE REGEX "^lib/(${folders})/")
  list(REMOVE_ITEM untaken ${sources})
  fermatml_add_tests(${name} ${sources})
endforeach()

fermatml_add_tests(plugin plugin/abi_test.cpp "${PROJECT_SOURCE_DIR}/plugin/abi/input.cpp")
target_link_libraries(plugin_test PRIVATE fermatml fermatml_wire)

# These only call the libraries, so optimising them would cost more time than it saves.
foreach(name fermat model input engine plugin)
  target_compile_options(${name}_test PRIVATE -O0)
endforeach()

# Tests of whole programs, against the real hosts: every folder with a test_*.py.
file(GLOB suites CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */test_*.py)
list(TRANSFORM suites REPLACE "/.*" "")
list(REMOVE_DUPLICATES suites)
foreach(folder ${suites})
  add_test(NAME ${folder} COMMAND Python3::Interpreter -B -m support.suite
                                  "${CMAKE_CURRENT_SOURCE_DIR}/${folder}")
  set_tests_properties(${folder} PROPERTIES LABELS hosts ENVIRONMENT
    "FERMATML_TREE=${FERMATML_STAGE};PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}:${PROJECT_SOURCE_DIR}/bench")
endforeach()

# With the short C++ tests, these are the default of scripts/test. Between them they call every
# command, procedure and method.
set_property(TEST cases cli compatibility docs layout recorded singular APPEND PROPERTY LABELS quick)

# The slowest start first, so that no core idles at the end.
set_tests_properties(m2 PROPERTIES COST 100)
set_tests_properties(install reliability conformance fermat_long PROPERTIES COST 50)

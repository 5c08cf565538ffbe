# The substitutes in plain POSIX are tested here, since the other tests use what Linux has.
file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/lib/base/system/*.cpp")
add_library(system_tests OBJECT system_test.cpp)
target_include_directories(system_tests PUBLIC "${PROJECT_SOURCE_DIR}/lib")
target_link_libraries(system_tests PUBLIC GTest::gtest_main Threads::Threads ${CMAKE_DL_LIBS})
target_compile_options(system_tests PRIVATE -O0)

add_executable(system_test)
target_link_libraries(system_test PRIVATE system_tests fermatml_system)
add_executable(posix_test ${sources})
target_link_libraries(posix_test PRIVATE system_tests)
set_target_properties(posix_test PROPERTIES UNITY_BUILD ON)

foreach(name system posix)
  add_dependencies(cpp_tests ${name}_test)
  add_test(NAME ${name} COMMAND ${name}_test)
  set_tests_properties(${name} PROPERTIES LABELS cpp)
endforeach()

fermatml_add_tests(points
  census_test.cpp certificate_test.cpp command_test.cpp diagonal_test.cpp germ_test.cpp
  orbit_test.cpp shard_test.cpp sweep_test.cpp tuples_test.cpp)
target_link_libraries(points_test PRIVATE fermatml_flint)

fermatml_add_tests(varieties degrees_test.cpp reader_test.cpp)

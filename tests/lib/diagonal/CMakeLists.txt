fermatml_add_tests(diagonal counting_test.cpp kernel_test.cpp)

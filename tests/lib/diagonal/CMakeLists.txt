fermatml_add_tests(diagonal correspondence_test.cpp counting_test.cpp kernel_test.cpp)

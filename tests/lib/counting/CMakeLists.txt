fermatml_add_tests(counting walks.cpp arithmetic/arithmetic_test.cpp sums/vanishing_test.cpp
                   planning/limits_test.cpp clusters_test.cpp counting_test.cpp fiber_test.cpp
                   recount_test.cpp polynomials_test.cpp)

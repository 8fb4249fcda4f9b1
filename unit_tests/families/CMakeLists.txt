brdc_add_tests(families families_test.cpp random_test.cpp)

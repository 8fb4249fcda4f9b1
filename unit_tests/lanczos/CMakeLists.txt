brdc_add_tests(lanczos density.cpp errors.cpp operators.cpp ritz.cpp tools.cpp vectors.cpp)

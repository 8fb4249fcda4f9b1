brdc_add_tests(quadrature classical.cpp fixed_ends.cpp general.cpp references.cpp scaled.cpp)

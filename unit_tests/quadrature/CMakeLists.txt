brdc_add_tests(quadrature classical.cpp general.cpp references.cpp)

brdc_add_tests(lanczos density.cpp errors.cpp operators.cpp ritz.cpp tools.cpp)
# Full optimisation of Kokkos Kernels' many variants takes far longer than these small problems do.
target_compile_options(lanczos_tests PRIVATE $<$<CONFIG:Release>:-O1>)

# Someone else's project that has neither Kokkos nor a C++ compiler.
cmake_minimum_required(VERSION 3.21)
project(c_consumer LANGUAGES C)
enable_testing()

find_package(brdc REQUIRED COMPONENTS C)
add_executable(with_brdc_c ../../../examples/c/eigenvalues.c)
target_link_libraries(with_brdc_c PRIVATE brdc::brdc_c m)
add_test(NAME with_brdc_c COMMAND with_brdc_c)

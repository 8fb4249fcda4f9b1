find_package(CLI11 2.0 QUIET)
if(NOT CLI11_FOUND)
  message(FATAL_ERROR "CLI11 2 was not found (Debian: libcli11-dev, Spack: cli11). Name it with CLI11_ROOT, or build "
                      "without the program: -DBRDC_ENABLE_PROGRAM=OFF.")
endif()
find_package(Threads REQUIRED)

brdc_set_release_optimisation(-O2)
add_subdirectory(io)

# The parts that need neither Kokkos nor CLI11, which the tests link too.
add_library(brdc_cli STATIC histogram.cpp progress.cpp report.cpp selection.cpp)
target_link_libraries(brdc_cli PUBLIC brdc_io Threads::Threads)
set_target_properties(brdc_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
brdc_set_compiler_options(brdc_cli)

add_executable(brdc_program arguments.cpp eigenvalues.cpp generate.cpp library.cpp main.cpp quadrature.cpp spectrum.cpp)
target_link_libraries(brdc_program PRIVATE brdc::brdc brdc_cli brdc_families CLI11::CLI11)
set_target_properties(brdc_program PROPERTIES OUTPUT_NAME brdc UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
brdc_set_compiler_options(brdc_program)

# CLI11 is slow to compile, and far slower to optimise.
set_source_files_properties(arguments.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT BRDC_USES_NVCC)
  set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS "-O0;-U_FORTIFY_SOURCE")
endif()

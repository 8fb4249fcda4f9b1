set(BRDC_OTHER_LAPACK "" CACHE FILEPATH "A second LAPACK (32-bit integers) for the target brdc_benchmarks_other_lapack")

find_package(benchmark 1.7 REQUIRED)
find_package(LAPACK REQUIRED)
brdc_set_release_optimisation(-O2)

# The commit is looked up at every build, because one noted at configure time would go stale.
set(commit_source ${CMAKE_CURRENT_BINARY_DIR}/commit.cpp)
add_custom_target(brdc_benchmark_commit BYPRODUCTS ${commit_source}
  COMMAND ${CMAKE_COMMAND} -DSOURCE_DIR=${PROJECT_SOURCE_DIR} -DOUTPUT=${commit_source}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/support/WriteCommit.cmake
  COMMENT "Looking up the commit" VERBATIM)

# What needs no Kokkos. The matrices and references are those of the tests.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
foreach(name eigenpairs graded matrices reference row_wise)
  list(APPEND support_sources ${PROJECT_SOURCE_DIR}/unit_tests/support/${name}.cpp)
endforeach()
list(APPEND support_sources ${PROJECT_SOURCE_DIR}/unit_tests/quadrature/references.cpp)
add_library(brdc_benchmark_support STATIC ${support_sources} ${commit_source})
add_dependencies(brdc_benchmark_support brdc_benchmark_commit)
target_include_directories(brdc_benchmark_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/unit_tests)
target_link_libraries(brdc_benchmark_support PUBLIC brdc_families benchmark::benchmark ${CMAKE_DL_LIBS})
target_compile_definitions(brdc_benchmark_support PRIVATE
  BRDC_COMPILER_ID="${CMAKE_CXX_COMPILER_ID}" BRDC_COMPILER_VERSION="${CMAKE_CXX_COMPILER_VERSION}")
brdc_set_compiler_options(brdc_benchmark_support)

# The suites compile as one, because parsing Kokkos takes longer than they do.
file(GLOB suite_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER suite_sources EXCLUDE REGEX "/small\\.cpp$")
add_library(brdc_benchmark_suites OBJECT ${suite_sources})
target_link_libraries(brdc_benchmark_suites PUBLIC brdc::brdc brdc_benchmark_support)
set_target_properties(brdc_benchmark_suites PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
brdc_set_compiler_options(brdc_benchmark_suites)
# The calls inside a kernel get the flags of their caller.
target_compile_options(brdc_benchmark_suites PRIVATE ${BRDC_PROCESSOR_FLAG})
if(TARGET brdc_c)
  target_sources(brdc_benchmark_suites PRIVATE small.cpp)
  target_compile_definitions(brdc_benchmark_suites PRIVATE BRDC_BENCHMARK_C_INTERFACE)
  target_link_libraries(brdc_benchmark_suites PUBLIC brdc_c)
endif()

# The support library calls LAPACK, so the linker must see it first.
set(parts brdc_benchmark_suites brdc_benchmark_support)
add_executable(brdc_benchmarks)
target_link_libraries(brdc_benchmarks PRIVATE ${parts} LAPACK::LAPACK)

if(BRDC_OTHER_LAPACK)
  add_executable(brdc_benchmarks_other_lapack EXCLUDE_FROM_ALL)
  target_link_libraries(brdc_benchmarks_other_lapack PRIVATE ${parts} ${BRDC_OTHER_LAPACK})
endif()

if(BRDC_KOKKOS_SPACE STREQUAL Cuda)
  add_subdirectory(gpu)
endif()

# Every case checks its own result. No time is judged.
if(BRDC_ENABLE_TESTS)
  add_test(NAME benchmarks.tiny COMMAND brdc_benchmarks --scale=tiny)
endif()

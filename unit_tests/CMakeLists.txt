find_package(GTest REQUIRED)
find_package(LAPACK REQUIRED)
include(GoogleTest)

add_library(brdc_test_support STATIC
  support/eigenpairs.cpp support/graded.cpp support/main.cpp support/matrices.cpp support/reference.cpp
  support/ring_judge.cpp support/row_wise.cpp support/verdicts.cpp)
target_include_directories(brdc_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(brdc_test_support PUBLIC brdc::brdc brdc_families GTest::gtest LAPACK::LAPACK)
brdc_set_compiler_options(brdc_test_support)

# With a device's shapes, the tests run under a tool that keeps host code out of the library's allocations.
if(BRDC_DEVICE_SHAPES)
  add_library(guard_pages MODULE tools/guard_pages.cpp)
  brdc_set_compiler_options(guard_pages)
  add_dependencies(brdc_test_support guard_pages)
  set(tool_variable KOKKOS_TOOLS_LIBS)
  if(Kokkos_VERSION VERSION_LESS 3.7)
    set(tool_variable KOKKOS_PROFILE_LIBRARY)
  endif()
  set(test_properties PROPERTIES ENVIRONMENT ${tool_variable}=$<TARGET_FILE:guard_pages>)
endif()

# One program for each room of src. Its files compile as one, because parsing Kokkos takes longer than they do.
function(brdc_add_tests room)
  add_executable(${room}_tests ${ARGN})
  target_link_libraries(${room}_tests PRIVATE brdc_test_support)
  set_target_properties(${room}_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  brdc_set_compiler_options(${room}_tests)
  # A room spends its time in the library and in the references, so optimising it would cost more than it saves.
  brdc_set_release_optimisation(-O0)
  set(CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}" PARENT_SCOPE)
  # A CUDA program does not even load without a driver, so the tests are listed only when they are run.
  gtest_discover_tests(${room}_tests TEST_PREFIX ${room}. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       ${test_properties})
endfunction()

foreach(room api stages families sturm vectors small quadrature c_api)
  add_subdirectory(${room})
endforeach()
if(BRDC_ENABLE_KOKKOS_KERNELS)
  add_subdirectory(lanczos)
endif()
if(BRDC_ENABLE_FORTRAN)
  add_subdirectory(fortran)
endif()
if(BRDC_ENABLE_PROGRAM)
  add_subdirectory(cli)
endif()
if(Kokkos_ENABLE_CUDA)
  add_subdirectory(cuda)
endif()

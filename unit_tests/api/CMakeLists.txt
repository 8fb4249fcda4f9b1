brdc_add_tests(api
  hostile.cpp hostile_chains.cpp hostile_finds.cpp trace.cpp
  accuracy_test.cpp arguments_test.cpp batch_test.cpp batch_status_test.cpp capacity_test.cpp citizen_test.cpp every_kernel_test.cpp hard_inputs_test.cpp
  hostile_test.cpp launches_test.cpp properties_test.cpp rows_test.cpp solver_test.cpp threads_test.cpp
  graded_test.cpp periodic_test.cpp projections_test.cpp row_wise_test.cpp shortcuts_test.cpp verdicts_test.cpp)
target_compile_definitions(api_tests PRIVATE BRDC_FINDS="${CMAKE_CURRENT_SOURCE_DIR}/finds")
if(BRDC_DEVICE_SHAPES)
  target_sources(api_tests PRIVATE guard_pages_test.cpp)
endif()
if(BRDC_ENABLE_PROGRAM)
  target_sources(api_tests PRIVATE stcollection_test.cpp)
  target_link_libraries(api_tests PRIVATE brdc_io)
endif()

foreach(threads 1 2 3 8)
  add_test(NAME api.OnThreads.${threads} COMMAND api_tests --gtest_filter=ThreadCount/*:InsideAKernel.*)
  set_tests_properties(api.OnThreads.${threads} PROPERTIES TIMEOUT 300
    ENVIRONMENT "OMP_NUM_THREADS=${threads};OMP_PROC_BIND=false")
endforeach()

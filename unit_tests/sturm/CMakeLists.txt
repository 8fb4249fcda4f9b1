brdc_add_tests(sturm counts.cpp subsets.cpp zero_diagonal.cpp singular_values.cpp certificate.cpp)

# The number of probes in a round follows the number of threads, and the results must not.
foreach(threads 3 8)
  add_test(NAME sturm.threads_${threads} COMMAND sturm_tests --gtest_filter=*CallingThread*)
  set_tests_properties(sturm.threads_${threads} PROPERTIES
    ENVIRONMENT "OMP_NUM_THREADS=${threads};OMP_PROC_BIND=false;OMP_WAIT_POLICY=passive")
endforeach()

brdc_add_tests(small kernels.cpp accuracy.cpp interface.cpp
  ../api/hostile.cpp ../api/hostile_chains.cpp)

# The calls inside a kernel get a caller's flags, which may contract.
set_source_files_properties(kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(NOT BRDC_USES_NVCC AND NOT CMAKE_CXX_FLAGS MATCHES sanitize)
  set_source_files_properties(kernels.cpp PROPERTIES COMPILE_OPTIONS "-O2;-ffp-contract=fast;${BRDC_PROCESSOR_FLAG}")
endif()

add_library(brdc_families STATIC EXCLUDE_FROM_ALL families.cpp)
target_include_directories(brdc_families PUBLIC ${PROJECT_SOURCE_DIR}/src)
brdc_set_compiler_options(brdc_families)

# A fused operation would round differently from one platform to the next.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang|IntelLLVM")
  target_compile_options(brdc_families PRIVATE -ffp-contract=off)
endif()

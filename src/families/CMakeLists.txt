add_library(brdc_families STATIC EXCLUDE_FROM_ALL families.cpp)
target_include_directories(brdc_families PUBLIC ${PROJECT_SOURCE_DIR}/src)
brdc_set_compiler_options(brdc_families)

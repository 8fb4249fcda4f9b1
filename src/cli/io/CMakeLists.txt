# Reading and writing files. Nothing here knows Kokkos, so that a fuzzer and the tests can use it alone.
find_package(Iconv REQUIRED)
add_library(brdc_io STATIC
  bands.cpp grid.cpp head.cpp input.cpp layout.cpp lines.cpp matrix_market.cpp memory.cpp npy.cpp number.cpp
  output_file.cpp read_matrix.cpp reading.cpp square.cpp table.cpp text.cpp write_table.cpp)
target_link_libraries(brdc_io PRIVATE Iconv::Iconv)
target_include_directories(brdc_io PUBLIC ${PROJECT_SOURCE_DIR}/src)
set_target_properties(brdc_io PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
brdc_set_compiler_options(brdc_io)

# Reading and writing files. Nothing here knows Kokkos, so that a fuzzer and the tests can use it alone.
add_library(brdc_io STATIC
  bands.cpp columns.cpp input.cpp layout.cpp lines.cpp matrix_market.cpp memory.cpp npy.cpp npy_header.cpp number.cpp
  output_file.cpp padding.cpp read_matrix.cpp shape.cpp square.cpp table.cpp text.cpp write_table.cpp)
target_include_directories(brdc_io PUBLIC ${PROJECT_SOURCE_DIR}/src)
set_target_properties(brdc_io PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
brdc_set_compiler_options(brdc_io)

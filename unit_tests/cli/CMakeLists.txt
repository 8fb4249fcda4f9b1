brdc_add_tests(cli
  bands_test.cpp display_test.cpp matrix_market_test.cpp npy_test.cpp output_file_test.cpp program_limits_test.cpp
  program_test.cpp samples_test.cpp selection_test.cpp shape_test.cpp table_test.cpp)
target_link_libraries(cli_tests PRIVATE brdc_cli)
target_compile_definitions(cli_tests PRIVATE
  BRDC_PROGRAM_FOLDER="$<TARGET_FILE_DIR:brdc_program>" BRDC_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
add_dependencies(cli_tests brdc_program)

if(NOT TARGET brdc_c)
  return()
endif()

brdc_add_tests(c_api main.cpp arrays_test.cpp interface_test.cpp stand_in_test.cpp host_program_test.cpp)
target_sources(c_api_tests PRIVATE dsyev_test.cpp)
target_link_libraries(c_api_tests PRIVATE brdc::brdc_c brdc::brdc_lapack ${CMAKE_DL_LIBS})
if(BRDC_USES_NVCC)
  # Through nvcc, a library comes after LAPACK unless it is given by a path that ends in .so. CMake would turn a bare
  # path into -l, as long as the file has not been built.
  get_target_property(folder brdc_lapack LIBRARY_OUTPUT_DIRECTORY)
  if(NOT folder)
    get_target_property(folder brdc_lapack BINARY_DIR)
  endif()
  add_library(brdc_lapack_by_path SHARED IMPORTED)
  set_target_properties(brdc_lapack_by_path PROPERTIES IMPORTED_LOCATION ${folder}/libbrdc_lapack.so)
  target_link_libraries(c_api_tests PRIVATE brdc_lapack_by_path)
endif()

add_executable(example_c ${PROJECT_SOURCE_DIR}/examples/c/eigenvalues.c)
target_link_libraries(example_c PRIVATE brdc::brdc_c m)
if(Kokkos_ENABLE_CUDA)
  # Kokkos 5 calls the driver, which a login node lacks.
  target_link_options(example_c PRIVATE LINKER:--allow-shlib-undefined)
endif()
add_test(NAME c_api.example COMMAND example_c)

if(NOT APPLE)
  add_test(NAME c_api.exports COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DC_LIBRARY=$<TARGET_FILE:brdc_c>
    -DSTAND_IN=$<TARGET_FILE:brdc_lapack> -P ${CMAKE_CURRENT_SOURCE_DIR}/exports.cmake)
endif()

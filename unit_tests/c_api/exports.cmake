# The C libraries export their own functions and nothing else, so nothing of Kokkos can clash with a program's.

function(expect_exports library)
  execute_process(COMMAND ${NM} --dynamic --defined-only --portability ${library}
    OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX REPLACE " [^\n]*\n" ";" names "${listing}")
  list(REMOVE_ITEM names "")
  list(SORT names)
  if(NOT names STREQUAL ARGN)
    message(FATAL_ERROR "${library} exports ${names}, but should export ${ARGN}")
  endif()
endfunction()

expect_exports(${C_LIBRARY}
  brdc_bloch_eigenvalues_f32 brdc_bloch_eigenvalues_f64
  brdc_boundary_rows_f32 brdc_boundary_rows_f64 brdc_eigenvalues_f32 brdc_eigenvalues_f64
  brdc_eigenvectors_by_index_f32 brdc_eigenvectors_by_index_f64
  brdc_eigenvectors_in_interval_f32 brdc_eigenvectors_in_interval_f64 brdc_error_message
  brdc_periodic_eigenvalues_f32 brdc_periodic_eigenvalues_f64)
expect_exports(${STAND_IN}
  dsterf_ dsterf_64_ scipy_dsterf_ scipy_dsterf_64_ scipy_ssterf_ scipy_ssterf_64_ ssterf_ ssterf_64_)

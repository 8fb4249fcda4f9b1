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

file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/../../src/brdc/brdc.h declared REGEX "^[a-z].* brdc_[a-z0-9_]+\\(")
list(JOIN declared " " declared)
string(REGEX MATCHALL "brdc_[a-z_]+_f[0-9]+|brdc_error_message" declared "${declared}")
list(SORT declared)
expect_exports(${C_LIBRARY} ${declared})
expect_exports(${STAND_IN}
  dsterf_ dsterf_64_ scipy_dsterf_ scipy_dsterf_64_ scipy_ssterf_ scipy_ssterf_64_ ssterf_ ssterf_64_)

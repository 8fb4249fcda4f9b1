add_executable(fortran_tests module_test.f90)
target_link_libraries(fortran_tests PRIVATE brdc::brdc_fortran)
if(CMAKE_Fortran_COMPILER_ID STREQUAL GNU)
  target_compile_options(fortran_tests PRIVATE -Wall -fcheck=bounds $<$<BOOL:${BRDC_WARNINGS_AS_ERRORS}>:-Werror>)
endif()
if(Kokkos_ENABLE_CUDA)
  # Kokkos 5 calls the driver, which a login node lacks.
  target_link_options(fortran_tests PRIVATE LINKER:--allow-shlib-undefined)
endif()
add_test(NAME fortran.module COMMAND fortran_tests)
add_test(NAME fortran.stops_without_stat COMMAND sh -c "! $0 stop 2>stop.log && grep 'brdc: d(4) is not finite' stop.log"
  $<TARGET_FILE:fortran_tests>)

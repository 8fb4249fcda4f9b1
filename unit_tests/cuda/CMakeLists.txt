# The tests of failed launches are skipped unless librefuse_launch.so is preloaded, as .ci/checks/cuda does. They join
# the programs of other rooms, because nvcc takes long to parse Kokkos for another.
add_library(refuse_launch MODULE refuse_launch.c)
target_link_libraries(refuse_launch PRIVATE ${CMAKE_DL_LIBS})
foreach(room api c_api lanczos)
  if(TARGET ${room}_tests)
    target_sources(${room}_tests PRIVATE failed_launch_${room}.cpp)
  endif()
endforeach()

add_executable(no_contraction no_contraction.cpp)
target_link_libraries(no_contraction PRIVATE Kokkos::kokkos)
brdc_set_compiler_options(no_contraction)
brdc_round_as_written(no_contraction)
add_test(NAME cuda.NoContraction COMMAND no_contraction)

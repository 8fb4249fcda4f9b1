# Each example checks its own result, so it is a test too. trilinos/ is a project of its own.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
if(NOT BRDC_ENABLE_KOKKOS_KERNELS)
  list(FILTER sources EXCLUDE REGEX "/lanczos\\.cpp$")
endif()

# The examples are small problems.
brdc_set_release_optimisation(-O0)

foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE brdc::brdc)
  brdc_set_compiler_options(example_${name})
  if(BRDC_ENABLE_TESTS)
    add_test(NAME examples.${name} COMMAND example_${name})
  endif()
endforeach()

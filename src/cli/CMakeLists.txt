find_package(CLI11 2.0 QUIET)
if(NOT CLI11_FOUND)
  message(FATAL_ERROR "CLI11 2 was not found (Debian: libcli11-dev, Spack: cli11). Name it with CLI11_ROOT, or build "
                      "without the program: -DBRDC_ENABLE_PROGRAM=OFF.")
endif()
find_package(Threads REQUIRED)

brdc_set_release_optimisation(-O2)
add_subdirectory(io)

# The parts that need neither Kokkos nor CLI11, which the tests link too.
add_library(brdc_cli STATIC histogram.cpp progress.cpp report.cpp selection.cpp)
target_link_libraries(brdc_cli PUBLIC brdc_io Threads::Threads)
set_target_properties(brdc_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
brdc_set_compiler_options(brdc_cli)

add_executable(brdc_program arguments.cpp eigenvalues.cpp generate.cpp main.cpp matrix_input.cpp quadrature.cpp
  singular_values.cpp spectrum.cpp)
target_link_libraries(brdc_program PRIVATE brdc_cli brdc_families CLI11::CLI11)
target_include_directories(brdc_program PRIVATE ${PROJECT_BINARY_DIR}/include)
set_target_properties(brdc_program PROPERTIES OUTPUT_NAME brdc UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
brdc_set_compiler_options(brdc_program)

# The part that calls the solver becomes a shared library where that gives the loader a choice of instruction sets.
function(brdc_add_program_library target solver)
  add_library(${target} SHARED library.cpp)
  target_link_libraries(${target} PRIVATE ${solver})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME brdc_program-${PROJECT_VERSION})
  brdc_set_compiler_options(${target})
endfunction()

if(BRDC_LEVELS AND TARGET brdc_c AND NOT BUILD_SHARED_LIBS)
  brdc_add_program_library(brdc_program_library brdc)
  target_link_libraries(brdc_program PRIVATE brdc_program_library)
  foreach(level IN LISTS BRDC_LEVELS)
    brdc_add_program_library(brdc_program_${level} brdc_${level})
    brdc_place_for_level(brdc_program_${level} brdc_program-${PROJECT_VERSION} ${level})
    add_dependencies(brdc_program brdc_program_${level})
  endforeach()
else()
  target_sources(brdc_program PRIVATE library.cpp)
  target_link_libraries(brdc_program PRIVATE brdc::brdc)
endif()

# CLI11 is slow to compile, and far slower to optimise.
set_source_files_properties(arguments.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT BRDC_USES_NVCC)
  set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS "-O0;-U_FORTIFY_SOURCE")
endif()

configure_file(${PROJECT_SOURCE_DIR}/cmake/config.hpp.in ${PROJECT_BINARY_DIR}/include/brdc/config.hpp)

# These run on any processor, and come first so that the linker takes their copies of inline functions. So a call gets as
# far as the check of processor.cpp.
set(plain_sources front/processor.cpp front/arguments.cpp front/capacity.cpp front/overlap.cpp sturm/checks.cpp
  quadrature/weight_functions.cpp)
if(BRDC_ENABLE_KOKKOS_KERNELS)
  # The vector work of Lanczos is in the headers, because it is compiled for the caller's matrix type.
  list(APPEND plain_sources lanczos/checks.cpp lanczos/results.cpp lanczos/ritz.cpp lanczos/tridiagonal.cpp
    lanczos/wanted.cpp)
endif()

set(kernel_sources driver/solve_double.cpp driver/solve_float.cpp batch/compiled.cpp sturm/compiled.cpp
  vectors/compiled.cpp quadrature/compiled.cpp simd/compiled.cpp)
set_source_files_properties(${kernel_sources} PROPERTIES COMPILE_OPTIONS $<TARGET_PROPERTY:BRDC_PROCESSOR_FLAG>)

function(brdc_link_as_solver target)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
    $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${target} PUBLIC Kokkos::kokkos)
  if(BRDC_ENABLE_KOKKOS_KERNELS)
    target_link_libraries(${target} PUBLIC Kokkos::kokkoskernels)
  endif()
  set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX
    POSITION_INDEPENDENT_CODE ON VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  brdc_set_compiler_options(${target})
endfunction()

# The flag is private: users get this instruction set whatever their own flags. Further arguments go to add_library.
function(brdc_add_solver target processor_flag)
  add_library(${target} ${ARGN} ${plain_sources} ${kernel_sources})
  brdc_link_as_solver(${target})
  target_compile_definitions(${target} PRIVATE BRDC_BUILDING_LIBRARY)
  set_target_properties(${target} PROPERTIES BRDC_PROCESSOR_FLAG "${processor_flag}")
  brdc_round_as_written(${target})
endfunction()

brdc_add_solver(brdc "${BRDC_PROCESSOR_FLAG}")
add_library(brdc::brdc ALIAS brdc)

foreach(level IN LISTS BRDC_LEVELS)
  brdc_add_solver(brdc_${level} -march=${level} STATIC EXCLUDE_FROM_ALL)
  if(BUILD_SHARED_LIBS)
    add_library(brdc_shared_${level} SHARED $<TARGET_OBJECTS:brdc_${level}>)
    brdc_link_as_solver(brdc_shared_${level})
    brdc_place_for_level(brdc_shared_${level} brdc ${level})
    add_dependencies(brdc brdc_shared_${level})
  endif()
endforeach()

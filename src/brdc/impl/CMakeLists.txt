configure_file(${PROJECT_SOURCE_DIR}/cmake/config.hpp.in ${PROJECT_BINARY_DIR}/include/brdc/config.hpp)

add_library(brdc front/arguments.cpp front/capacity.cpp front/overlap.cpp driver/solve_double.cpp driver/solve_float.cpp)
add_library(brdc::brdc ALIAS brdc)
target_include_directories(brdc PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
  $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(brdc PUBLIC Kokkos::kokkos)
target_compile_definitions(brdc PRIVATE BRDC_BUILDING_LIBRARY)
set_target_properties(brdc PROPERTIES
  POSITION_INDEPENDENT_CODE ON VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
brdc_set_compiler_options(brdc)
brdc_tune(brdc)

add_subdirectory(sturm)
add_subdirectory(vectors)
add_subdirectory(batch)
add_subdirectory(quadrature)
if(BRDC_ENABLE_KOKKOS_KERNELS)
  add_subdirectory(lanczos)
endif()

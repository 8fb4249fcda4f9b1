# The GPU suite. It also times cusolverDnXstedc if there is a cuSOLVER that has it. That of CUDA 13.0 lacks it.

target_sources(brdc_benchmark_suites PRIVATE suite.cpp)
target_compile_definitions(brdc_benchmark_suites PRIVATE BRDC_BENCHMARK_GPU)

set(BRDC_CUSOLVER_ROOT "" CACHE PATH "The prefix of a cuSOLVER with cusolverDnXstedc; empty for the CUDA toolkit's")

set(prefixes ${BRDC_CUSOLVER_ROOT})
if(NOT BRDC_CUSOLVER_ROOT)
  find_package(CUDAToolkit QUIET)
  set(prefixes ${CUDAToolkit_INCLUDE_DIRS} ${CUDAToolkit_LIBRARY_DIR})
endif()
find_path(cusolver_include cusolverDn.h PATHS ${prefixes} PATH_SUFFIXES include NO_DEFAULT_PATH NO_CACHE)
# PyPI's package has no libcusolver.so.
find_library(cusolver_library NAMES cusolver libcusolver.so.12 PATHS ${prefixes} PATH_SUFFIXES lib lib64
  NO_DEFAULT_PATH NO_CACHE)
set(declaration "")
if(cusolver_include AND cusolver_library)
  file(STRINGS ${cusolver_include}/cusolverDn.h declaration REGEX "cusolverDnXstedc")
endif()

if(NOT declaration AND BRDC_CUSOLVER_ROOT)
  message(FATAL_ERROR "BRDC_CUSOLVER_ROOT is ${BRDC_CUSOLVER_ROOT}, but its include/ and lib/ hold no cuSOLVER with "
                      "cusolverDnXstedc. PyPI's nvidia-cusolver 12.4 has one, in nvidia/cu13.")
elseif(NOT declaration)
  message(STATUS "No cuSOLVER with cusolverDnXstedc: the GPU benchmark has brdc alone (see BRDC_CUSOLVER_ROOT)")
  return()
endif()

# nvcc_wrapper takes a file that ends in .so.12 for a source, so the linker gets a link with a plain name.
get_filename_component(cusolver_folder ${cusolver_library} DIRECTORY)
file(CREATE_LINK ${cusolver_library} ${CMAKE_CURRENT_BINARY_DIR}/libcusolver.so SYMBOLIC)

target_sources(brdc_benchmark_suites PRIVATE cusolver.cpp)
target_compile_definitions(brdc_benchmark_suites PRIVATE BRDC_BENCHMARK_CUSOLVER)
target_include_directories(brdc_benchmark_suites BEFORE PRIVATE ${cusolver_include})
target_link_libraries(brdc_benchmark_suites PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/libcusolver.so)
set_property(TARGET brdc_benchmarks APPEND PROPERTY BUILD_RPATH ${cusolver_folder})

# A Trilinos application that builds brdc with it. Trilinos is found first, so that brdc takes its Kokkos.
cmake_minimum_required(VERSION 3.21)
project(brdc_trilinos_example LANGUAGES C CXX)
set(CMAKE_CXX_EXTENSIONS OFF)

find_package(MPI REQUIRED COMPONENTS CXX)
find_package(Tpetra REQUIRED)
option(BRDC_NATIVE "Tune brdc for the processor of this machine" ON)
add_subdirectory(../.. brdc EXCLUDE_FROM_ALL)

add_executable(condition condition.cpp)
target_include_directories(condition SYSTEM PRIVATE ${Tpetra_INCLUDE_DIRS})
target_link_libraries(condition PRIVATE brdc::brdc ${Tpetra_LIBRARIES} MPI::MPI_CXX)

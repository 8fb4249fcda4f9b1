# The targets that Trilinos 16 exports, on the Kokkos and Kokkos Kernels in the prefix REAL_KOKKOS.
# There is no Kokkos::kokkoskernels among them.

if(NOT TARGET Kokkos::kokkos)
  file(GLOB kokkos_file ${REAL_KOKKOS}/lib*/cmake/Kokkos/KokkosConfig.cmake)
  include(${kokkos_file})
endif()
find_library(kernels_library kokkoskernels PATHS ${REAL_KOKKOS} PATH_SUFFIXES lib lib64 NO_DEFAULT_PATH REQUIRED)

add_library(KokkosKernels::kokkoskernels INTERFACE IMPORTED)
target_link_libraries(KokkosKernels::kokkoskernels INTERFACE ${kernels_library} Kokkos::kokkos)
add_library(KokkosKernels::all_libs INTERFACE IMPORTED)
target_link_libraries(KokkosKernels::all_libs INTERFACE KokkosKernels::kokkoskernels)

# Gives the Kokkos and Kokkos Kernels of Debian's Trilinos 13 the targets that any other installation has.
# Include it after find_package(Kokkos). With another Kokkos it does nothing.

if(TARGET trilinos_kokkoscore)
  # As shipped, this target names a folder that does not exist.
  set_target_properties(Kokkos::kokkos PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${KokkosCore_INCLUDE_DIRS}")

  if(TARGET trilinos_kokkoskernels AND NOT TARGET Kokkos::kokkoskernels)
    add_library(Kokkos::kokkoskernels INTERFACE IMPORTED)
    target_link_libraries(Kokkos::kokkoskernels INTERFACE trilinos_kokkoskernels Kokkos::kokkos)
  endif()
endif()

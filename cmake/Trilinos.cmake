# Gives the Kokkos and Kokkos Kernels of a Trilinos the targets that any other installation has. Include it once they
# are found. With another Kokkos it does nothing.

# As Debian ships Trilinos 13, this target names a folder that does not exist.
if(TARGET trilinos_kokkoscore)
  set_target_properties(Kokkos::kokkos PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${KokkosCore_INCLUDE_DIRS}")
endif()

if(NOT TARGET Kokkos::kokkoskernels)
  if(TARGET KokkosKernels::all_libs) # from Trilinos 14 on
    add_library(Kokkos::kokkoskernels INTERFACE IMPORTED)
    target_link_libraries(Kokkos::kokkoskernels INTERFACE KokkosKernels::all_libs)
  elseif(TARGET trilinos_kokkoskernels)
    add_library(Kokkos::kokkoskernels INTERFACE IMPORTED)
    target_link_libraries(Kokkos::kokkoskernels INTERFACE trilinos_kokkoskernels Kokkos::kokkos)
  endif()
endif()

target_link_libraries(brdc PUBLIC Kokkos::kokkoskernels)

# The vector work is in the headers, because it is compiled for the caller's matrix type. These files need no Kokkos.
target_sources(brdc PRIVATE checks.cpp results.cpp ritz.cpp tridiagonal.cpp)
target_link_libraries(brdc PUBLIC Kokkos::kokkoskernels)

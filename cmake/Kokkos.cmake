# Finds Kokkos and Kokkos Kernels, or takes a parent project's, and settles the execution space.

if(NOT TARGET Kokkos::kokkos)
  find_package(Kokkos REQUIRED)
endif()

if(BRDC_ENABLE_KOKKOS_KERNELS AND NOT TARGET Kokkos::kokkoskernels)
  find_package(KokkosKernels QUIET HINTS ${Kokkos_ROOT} $ENV{Kokkos_ROOT})
  if(NOT KokkosKernels_FOUND)
    message(FATAL_ERROR "Kokkos Kernels was not found. Name it with KokkosKernels_ROOT, or build without the "
                        "Lanczos layer: -DBRDC_ENABLE_KOKKOS_KERNELS=OFF.")
  endif()
endif()

set(BRDC_KOKKOS_SPACE DefaultExecutionSpace)
if(BRDC_EXEC_SPACE)
  if(NOT BRDC_EXEC_SPACE MATCHES "^(OpenMP|Cuda|Serial)$")
    message(FATAL_ERROR "BRDC_EXEC_SPACE is '${BRDC_EXEC_SPACE}', but must be OpenMP, Cuda or Serial.")
  endif()
  string(TOUPPER ${BRDC_EXEC_SPACE} device)
  if(NOT Kokkos_ENABLE_${device})
    message(FATAL_ERROR "BRDC_EXEC_SPACE is ${BRDC_EXEC_SPACE}, but this Kokkos has only: ${Kokkos_DEVICES}. "
                        "Name one that was built with Kokkos_ENABLE_${device}=ON in Kokkos_ROOT.")
  endif()
  set(BRDC_KOKKOS_SPACE ${BRDC_EXEC_SPACE})
endif()

# Settles BRDC_KOKKOS_SPACE among the back ends of this Kokkos, or says why it cannot serve.

# With one of these, even a kernel for the host goes through the device's compiler.
foreach(device OPENMPTARGET OPENACC)
  if(Kokkos_ENABLE_${device})
    brdc_reject(Kokkos "This Kokkos has the ${device} back end, whose compilers brdc is not written for. "
                       "Name a Kokkos without ${device} in Kokkos_ROOT.")
  endif()
endforeach()

if(Kokkos_ENABLE_CUDA AND Kokkos_VERSION AND Kokkos_VERSION VERSION_LESS 4.1 AND NOT Kokkos_ENABLE_CUDA_LAMBDA
   AND NOT CUDA_LAMBDA IN_LIST Kokkos_OPTIONS)
  brdc_reject(Kokkos "brdc's kernels are lambdas. Name a Kokkos that was built with Kokkos_ENABLE_CUDA_LAMBDA=ON in "
                     "Kokkos_ROOT.")
endif()

if(Kokkos_ENABLE_OPENMP)
  set(host_space OpenMP)
elseif(Kokkos_ENABLE_SERIAL OR NOT (Kokkos_ENABLE_THREADS OR Kokkos_ENABLE_PTHREAD OR Kokkos_ENABLE_HPX))
  set(host_space Serial)
else()
  brdc_reject(Kokkos "On the host brdc runs on OpenMP or Serial, and this Kokkos has neither. Name one that was built "
                     "with Kokkos_ENABLE_OPENMP=ON or Kokkos_ENABLE_SERIAL=ON in Kokkos_ROOT.")
endif()

if(BRDC_EXEC_SPACE)
  if(NOT BRDC_EXEC_SPACE MATCHES "^(OpenMP|Cuda|HIP|Serial)$")
    message(FATAL_ERROR "BRDC_EXEC_SPACE is '${BRDC_EXEC_SPACE}', but must be OpenMP, Cuda, HIP or Serial.")
  endif()
  string(TOUPPER ${BRDC_EXEC_SPACE} device)
  if(NOT Kokkos_ENABLE_${device})
    brdc_reject(Kokkos "BRDC_EXEC_SPACE is ${BRDC_EXEC_SPACE}, but this Kokkos has only: ${Kokkos_DEVICES}. "
                       "Name one that was built with Kokkos_ENABLE_${device}=ON in Kokkos_ROOT.")
  endif()
  set(BRDC_KOKKOS_SPACE ${BRDC_EXEC_SPACE})
elseif(Kokkos_ENABLE_CUDA)
  set(BRDC_KOKKOS_SPACE Cuda)
else()
  set(BRDC_KOKKOS_SPACE ${host_space})
endif()

# The kernels for AMD's GPUs have never run, so they are built only on request.
string(COMPARE EQUAL ${BRDC_KOKKOS_SPACE} HIP BRDC_ENABLE_HIP)
if(BRDC_ENABLE_HIP AND Kokkos_VERSION AND Kokkos_VERSION VERSION_LESS 4)
  brdc_reject(Kokkos "BRDC_EXEC_SPACE=HIP needs Kokkos 4 or later, but this is ${Kokkos_VERSION}.")
endif()

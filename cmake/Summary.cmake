# Says what brdc will run on, and warns if it will be slow for want of a processor flag.

function(brdc_print_summary)
  set(kokkos "the parent project's Kokkos")
  if(Kokkos_VERSION AND Kokkos_DIR)
    set(kokkos "Kokkos ${Kokkos_VERSION} from ${Kokkos_DIR}")
  endif()
  set(has_choice OFF)
  if(BRDC_LEVELS AND (BUILD_SHARED_LIBS OR TARGET brdc_c))
    set(has_choice ON)
  endif()
  set(simd "SIMD of unknown width")
  if(has_choice)
    set(simd "128 to 512-bit SIMD")
  elseif(BRDC_SIMD_BITS)
    set(simd "${BRDC_SIMD_BITS}-bit SIMD")
  endif()
  message(STATUS "brdc: ${kokkos}, execution space ${BRDC_KOKKOS_SPACE}, ${simd} on the host")

  if(has_choice AND NOT BUILD_SHARED_LIBS)
    message(STATUS "brdc: the program and the C libraries choose at run time. The static C++ library has only SSE2")
  elseif(BRDC_IS_PLAIN_X86 AND NOT has_choice)
    message(WARNING "brdc will be slow, because no flag names a processor and so it uses only SSE2. Set BRDC_NATIVE=ON, "
                    "or name the oldest processor that it must run on in CMAKE_CXX_FLAGS: -march=x86-64-v3 has AVX2.")
  endif()
endfunction()

brdc_print_summary()

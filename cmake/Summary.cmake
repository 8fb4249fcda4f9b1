# Says what brdc will run on, and warns if it will be slow for want of a processor flag.

# The options that choose an instruction set, wherever a user, a parent project or Kokkos has put them.
function(brdc_processor_flags result)
  string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
  get_directory_property(options COMPILE_OPTIONS)
  foreach(target Kokkos::kokkos Kokkos::kokkoscore)
    if(TARGET ${target})
      get_target_property(of_kokkos ${target} INTERFACE_COMPILE_OPTIONS)
      list(APPEND options ${of_kokkos})
    endif()
  endforeach()
  string(REGEX MATCHALL "[ ;:]-(march=|mcpu=|mavx|mno-avx|x[A-Z])[A-Za-z0-9.+_-]*" flags
         " ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}};${options}")
  list(TRANSFORM flags REPLACE "^[ :]" "")
  list(FILTER flags INCLUDE REGEX .)
  if(BRDC_NATIVE AND NOT CMAKE_CROSSCOMPILING)
    list(APPEND flags -march=native)
  endif()
  set(${result} ${flags} PARENT_SCOPE)
endfunction()

# Asks the compiler, since a wrapper such as Spack's adds flags of its own.
function(brdc_simd_bits result flags)
  string(MD5 key "${CMAKE_CXX_FLAGS} ${flags}")
  if(NOT DEFINED BRDC_SIMD_BITS_${key})
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    set(folder ${PROJECT_BINARY_DIR}/CMakeFiles/simd_bits)
    try_compile(compiled ${folder} ${CMAKE_CURRENT_LIST_DIR}/simd_bits.cpp COMPILE_DEFINITIONS ${flags}
                OUTPUT_VARIABLE output)
    unset(compiled CACHE)
    string(REGEX MATCH "SIMD registers of ([0-9]+)" found "${output}")
    set(BRDC_SIMD_BITS_${key} "${CMAKE_MATCH_1}" CACHE INTERNAL "")
  endif()
  set(${result} "${BRDC_SIMD_BITS_${key}}" PARENT_SCOPE)
endfunction()

function(brdc_print_summary)
  set(kokkos "the parent project's Kokkos")
  if(Kokkos_VERSION AND Kokkos_DIR)
    set(kokkos "Kokkos ${Kokkos_VERSION} from ${Kokkos_DIR}")
  endif()
  brdc_processor_flags(flags)
  brdc_simd_bits(bits "${flags}")
  set(simd "SIMD of unknown width")
  if(bits)
    set(simd "${bits}-bit SIMD")
  endif()
  message(STATUS "brdc: ${kokkos}, execution space ${BRDC_KOKKOS_SPACE}, ${simd} on the host")

  if(bits EQUAL 128 AND NOT flags AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT BRDC_KOKKOS_SPACE MATCHES "Cuda|HIP")
    message(WARNING "brdc will be slow, because no flag names a processor and so it uses only SSE2. Set BRDC_NATIVE=ON, "
                    "or name the oldest processor that it must run on in CMAKE_CXX_FLAGS: -march=x86-64-v3 has AVX2.")
  endif()
endfunction()

brdc_print_summary()

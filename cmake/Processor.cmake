# Settles the instruction sets. BRDC_PROCESSOR_FLAG is that of the library. If nothing names a processor, BRDC_LEVELS
# lists those of further copies of each shared library, from which the loader takes the best that the processor runs.

include(CheckCXXCompilerFlag)
include(CheckCXXSourceCompiles)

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
  set(${result} ${flags} ${BRDC_PROCESSOR_FLAG} PARENT_SCOPE)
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

set(BRDC_PROCESSOR_FLAG "")
if(BRDC_NATIVE)
  check_cxx_compiler_flag(-march=native BRDC_HAS_march_native)
  if(BRDC_HAS_march_native)
    set(BRDC_PROCESSOR_FLAG -march=native)
  endif()
endif()
brdc_processor_flags(named_flags)
brdc_simd_bits(BRDC_SIMD_BITS "${named_flags}")

set(BRDC_IS_PLAIN_X86 OFF)
set(BRDC_LEVELS "")
if(BRDC_SIMD_BITS EQUAL 128 AND NOT named_flags AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64"
   AND NOT BRDC_KOKKOS_SPACE MATCHES "Cuda|HIP")
  set(BRDC_IS_PLAIN_X86 ON)
  check_cxx_compiler_flag(-march=x86-64-v4 BRDC_HAS_LEVELS)
  # Its loader looks into glibc-hwcaps/LEVEL below each folder of its path.
  check_cxx_source_compiles("#include <features.h>\nstatic_assert(__GLIBC_PREREQ(2, 33), \"\"); int main() {}"
                            BRDC_HAS_HWCAPS)
  if(BRDC_HAS_LEVELS AND BRDC_HAS_HWCAPS AND NOT Kokkos_ENABLE_CUDA)
    set(BRDC_LEVELS x86-64-v3 x86-64-v4)
  endif()
endif()

# Makes a shared library the copy of lib${name}.so for a level.
function(brdc_place_for_level target name level)
  set(folder ${CMAKE_LIBRARY_OUTPUT_DIRECTORY})
  if(NOT folder)
    set(folder ${CMAKE_CURRENT_BINARY_DIR})
  endif()
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${folder}/glibc-hwcaps/${level})
  set_property(GLOBAL APPEND PROPERTY BRDC_LIBRARIES_FOR_${level} ${target})
endfunction()

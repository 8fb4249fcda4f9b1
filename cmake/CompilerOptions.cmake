include(CheckCXXCompilerFlag)

set(BRDC_USES_NVCC OFF)
if(Kokkos_ENABLE_CUDA AND NOT Kokkos_CXX_COMPILER_ID STREQUAL "Clang")
  set(BRDC_USES_NVCC ON)
endif()

# The language level, IEEE arithmetic and the warnings, for every target of the project.
function(brdc_set_compiler_options target)
  target_compile_features(${target} PUBLIC cxx_std_17)
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang|IntelLLVM")
    return()
  endif()
  # These follow a parent project's flags. To the linker, -ffast-math means that the process flushes subnormals.
  target_compile_options(${target} PRIVATE
    -fno-fast-math "SHELL:-include \"${PROJECT_SOURCE_DIR}/src/brdc/impl/ieee_guard.hpp\"")
  target_link_options(${target} PRIVATE -fno-fast-math)
  target_compile_options(${target} PRIVATE -Wall -Wextra)
  if(NOT BRDC_USES_NVCC)
    target_compile_options(${target} PRIVATE -Wpedantic -Wshadow)
  endif()
  if(BRDC_WARNINGS_AS_ERRORS AND BRDC_USES_NVCC)
    # The nvcc_wrapper of Kokkos 3 would hand this option to the host compiler.
    set_property(TARGET ${target} PROPERTY CXX_COMPILER_LAUNCHER
      ${CMAKE_COMMAND} -E env NVCC_APPEND_FLAGS=-Werror=all-warnings ${CMAKE_CXX_COMPILER_LAUNCHER})
  elseif(BRDC_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# For targets that hold kernels: the source alone decides how a result is rounded.
function(brdc_round_as_written target)
  foreach(flag -ffp-contract=off -fno-math-errno)
    string(MAKE_C_IDENTIFIER "BRDC_HAS${flag}" supported)
    check_cxx_compiler_flag(${flag} ${supported})
    if(${supported})
      target_compile_options(${target} PRIVATE ${flag})
    endif()
  endforeach()
  # Clang applies -ffp-contract to device code too, but nvcc hands it to the host compiler alone.
  if(BRDC_USES_NVCC)
    target_compile_options(${target} PRIVATE --fmad=false)
  endif()
endfunction()

# Sets the -O option of a Release build for the current folder and those below it.
macro(brdc_set_release_optimisation level)
  string(REGEX REPLACE "-O[0-3]" ${level} CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
endmacro()

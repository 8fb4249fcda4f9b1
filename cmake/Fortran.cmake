# Builds the Fortran module, by default if there is a compiler for it.

if(NOT DEFINED BRDC_ENABLE_FORTRAN AND PROJECT_IS_TOP_LEVEL AND TARGET brdc_c AND NOT CMAKE_CROSSCOMPILING)
  include(CheckLanguage)
  check_language(Fortran)
  if(CMAKE_Fortran_COMPILER)
    set(BRDC_ENABLE_FORTRAN ON CACHE BOOL "Build the Fortran module")
  else()
    unset(CMAKE_Fortran_COMPILER CACHE) # so that one which is installed later is found
  endif()
endif()

if(BRDC_ENABLE_FORTRAN)
  if(NOT TARGET brdc_c)
    message(FATAL_ERROR "BRDC_ENABLE_FORTRAN needs the C libraries: see BRDC_ENABLE_C_LIBRARIES.")
  endif()
  enable_language(Fortran)
  add_subdirectory(src/fortran)
endif()

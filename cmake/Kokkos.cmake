# Finds Kokkos and Kokkos Kernels, or takes a parent project's.

# Forgets what was found, or the next run would take it from the cache whatever the user names.
function(brdc_reject package)
  unset(${package}_DIR CACHE)
  unset(KokkosKernels_DIR CACHE)
  message(FATAL_ERROR ${ARGN})
endfunction()

# An installed Kokkos Kernels fits only the Kokkos in its own prefix, or the one that its package file names.
function(brdc_check_kernels_fit_kokkos)
  file(STRINGS ${KokkosKernels_CONFIG} dependency REGEX "find_dependency\\(Kokkos HINTS ")
  string(REGEX REPLACE ".*HINTS \"?([^\")]*).*" "\\1" named "${dependency}")
  cmake_path(SET neighbour NORMALIZE "${KokkosKernels_DIR}/../Kokkos")
  file(REAL_PATH "${Kokkos_DIR}" ours)
  foreach(candidate IN ITEMS "${neighbour}" "${named}")
    file(REAL_PATH "${candidate}" candidate)
    if(candidate STREQUAL ours)
      return()
    endif()
  endforeach()
  if(named AND NOT EXISTS "${named}" AND NOT EXISTS "${neighbour}"
     AND KokkosKernels_VERSION VERSION_EQUAL Kokkos_VERSION)
    return() # Kokkos has moved since, so the version is all there is to go by.
  endif()
  brdc_reject(KokkosKernels "The Kokkos Kernels in ${KokkosKernels_DIR} was not built for the Kokkos in ${Kokkos_DIR}. "
                            "Name one that was in KokkosKernels_ROOT, or set BRDC_ENABLE_KOKKOS_KERNELS=OFF.")
endfunction()

# pip cannot install Kokkos, so a wheel gets it as the scripts do.
if(SKBUILD AND NOT Kokkos_ROOT AND NOT Kokkos_DIR AND "$ENV{Kokkos_ROOT}$ENV{Kokkos_DIR}" STREQUAL "")
  execute_process(COMMAND ${PROJECT_SOURCE_DIR}/scripts/lib/kokkos-for-wheel -DBRDC_ENABLE_KOKKOS_KERNELS=OFF
    OUTPUT_VARIABLE Kokkos_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
endif()

if(TARGET Kokkos::kokkos)
  # The parent project has chosen.
elseif(TARGET trilinos_kokkoscore)
  # So has a parent that found a package of Debian's Trilinos, though that does not define Kokkos::kokkos.
  find_package(Kokkos REQUIRED NO_DEFAULT_PATH PATHS ${KokkosCore_INSTALL_DIR})
elseif(Kokkos_ROOT OR NOT "$ENV{Kokkos_ROOT}" STREQUAL "")
  # A mistyped prefix must not fall through to the system's Kokkos.
  find_package(Kokkos REQUIRED NO_DEFAULT_PATH PATHS ${Kokkos_ROOT} $ENV{Kokkos_ROOT})
else()
  find_package(Kokkos REQUIRED)
  if(Kokkos_DIR MATCHES "^(/usr)?/lib" AND NOT (Kokkos_ENABLE_OPENMP OR Kokkos_ENABLE_CUDA OR BRDC_EXEC_SPACE))
    brdc_reject(Kokkos "The only Kokkos found is the system's, which runs on one thread, as that of Debian's Trilinos "
                       "does. Name another in Kokkos_ROOT, or accept this one with -DBRDC_EXEC_SPACE=Serial.")
  endif()
endif()

# No installed Kokkos Kernels can fit a Kokkos that the parent project builds from source.
get_target_property(kokkos_is_installed Kokkos::kokkos IMPORTED)
if(BRDC_ENABLE_KOKKOS_KERNELS AND kokkos_is_installed
   AND NOT TARGET Kokkos::kokkoskernels AND NOT TARGET KokkosKernels::all_libs)
  # The one beside Kokkos goes before those of CMAKE_PREFIX_PATH. The system's belongs to the system's Kokkos.
  find_package(KokkosKernels QUIET NO_DEFAULT_PATH
               PATHS ${KokkosKernels_ROOT} $ENV{KokkosKernels_ROOT} ${Kokkos_DIR}/..)
  if(NOT KokkosKernels_FOUND)
    find_package(KokkosKernels QUIET HINTS ${Kokkos_ROOT} $ENV{Kokkos_ROOT}
                 NO_SYSTEM_ENVIRONMENT_PATH NO_CMAKE_PACKAGE_REGISTRY NO_CMAKE_SYSTEM_PATH)
  endif()
  if(KokkosKernels_FOUND)
    brdc_check_kernels_fit_kokkos()
  endif()
endif()
include(${CMAKE_CURRENT_LIST_DIR}/Trilinos.cmake)

if(BRDC_ENABLE_KOKKOS_KERNELS AND NOT TARGET Kokkos::kokkoskernels)
  if(PROJECT_IS_TOP_LEVEL)
    message(FATAL_ERROR "No Kokkos Kernels was found for the Kokkos in ${Kokkos_DIR}. Name it with KokkosKernels_ROOT, "
                        "or build without the Lanczos layer: -DBRDC_ENABLE_KOKKOS_KERNELS=OFF.")
  endif()
  message(STATUS "brdc: the parent project has no Kokkos Kernels, so the Lanczos layer is left out")
  set(BRDC_ENABLE_KOKKOS_KERNELS OFF)
endif()

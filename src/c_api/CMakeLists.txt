option(BRDC_ENABLE_C_LIBRARIES "Build libbrdc_c and the LAPACK stand-in" ${PROJECT_IS_TOP_LEVEL})
if(NOT BRDC_ENABLE_C_LIBRARIES)
  return()
endif()

# Kokkos is static and not position-independent unless someone asked, and then no shared library can hold it.
function(brdc_check_kokkos_fits_shared_library result)
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_FLAGS -fPIC)
  set(CMAKE_REQUIRED_LINK_OPTIONS -shared)
  set(CMAKE_REQUIRED_LIBRARIES Kokkos::kokkos)
  check_cxx_source_compiles("namespace Kokkos { void finalize(); } int main() { Kokkos::finalize(); }" ${result})
endfunction()

get_target_property(kokkos_is_installed Kokkos::kokkos IMPORTED)
if(kokkos_is_installed)
  brdc_check_kokkos_fits_shared_library(BRDC_KOKKOS_FITS_SHARED_LIBRARY)
  if(NOT BRDC_KOKKOS_FITS_SHARED_LIBRARY)
    unset(BRDC_KOKKOS_FITS_SHARED_LIBRARY CACHE)
    message(WARNING "libbrdc_c and libbrdc_lapack are left out, because this Kokkos cannot be linked into a shared "
                    "library. Build Kokkos with -DCMAKE_POSITION_INDEPENDENT_CODE=ON to get them, or silence this "
                    "with -DBRDC_ENABLE_C_LIBRARIES=OFF.")
    return()
  endif()
endif()

# A shared library for C programs, which exports only what exports.map in the current folder lists.
function(brdc_add_c_library target)
  add_library(${target} SHARED ${ARGN})
  add_library(brdc::${target} ALIAS ${target})
  brdc_set_compiler_options(${target})
  set_target_properties(${target} PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} INTERFACE_COMPILE_FEATURES "")
  if(NOT APPLE)
    set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
    target_link_options(${target} PRIVATE LINKER:--version-script=${exports})
    set_target_properties(${target} PROPERTIES LINK_DEPENDS ${exports})
  endif()
endfunction()

find_package(Threads REQUIRED)

# The solver is always linked in: a shared libbrdc would tie this library to the Kokkos of a program that uses both.
function(brdc_add_c_interface target solver)
  brdc_add_c_library(${target} entry_points.cpp linkage.cpp runtime.cpp service_thread.cpp)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
  if(BRDC_LEVELS)
    target_compile_definitions(${target} PRIVATE BRDC_TUNED_COPY)
  endif()
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:${solver}> Threads::Threads ${CMAKE_DL_LIBS})
  if(NOT APPLE)
    # OpenMP's threads outlive a dlclose, so the code that they run must stay.
    target_link_options(${target} PRIVATE LINKER:-z,nodelete)
  endif()
endfunction()

set(solver brdc)
if(BUILD_SHARED_LIBS)
  add_library(brdc_archive STATIC $<TARGET_OBJECTS:brdc>)
  brdc_link_as_solver(brdc_archive)
  set(solver brdc_archive)
endif()

if(BRDC_LEVELS)
  brdc_add_c_interface(brdc_c_tuned ${solver})
  brdc_add_c_library(brdc_c forward.cpp)
  target_link_libraries(brdc_c PRIVATE brdc_c_tuned)
else()
  brdc_add_c_interface(brdc_c ${solver})
endif()
target_include_directories(brdc_c PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

foreach(level IN LISTS BRDC_LEVELS)
  brdc_add_c_interface(brdc_c_${level} brdc_${level})
  brdc_place_for_level(brdc_c_${level} brdc_c_tuned ${level})
  add_dependencies(brdc_c brdc_c_${level})
endforeach()

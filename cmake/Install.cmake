# The CMake package, the pkg-config file and the CPack archive.

# The name under which TriBITS links a package.
add_library(brdc_all_libs INTERFACE)
add_library(brdc::all_libs ALIAS brdc_all_libs)
target_link_libraries(brdc_all_libs INTERFACE brdc)
set_target_properties(brdc_all_libs PROPERTIES EXPORT_NAME all_libs)

option(BRDC_ENABLE_INSTALL "Generate the install rules" ${PROJECT_IS_TOP_LEVEL})
if(NOT BRDC_ENABLE_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/brdc)
set(generated ${PROJECT_BINARY_DIR}/package)

# Lets a binary in `folder` find our libraries wherever the prefix is moved, and a shared Kokkos where it is now.
function(brdc_set_install_rpath target folder)
  file(RELATIVE_PATH to_libraries ${folder} ${CMAKE_INSTALL_FULL_LIBDIR})
  if(APPLE)
    set(origin @loader_path)
  else()
    set(origin $ORIGIN)
  endif()
  set_target_properties(${target} PROPERTIES
    INSTALL_RPATH "${origin}/${to_libraries};${CMAKE_INSTALL_RPATH}" INSTALL_RPATH_USE_LINK_PATH ON)
endfunction()

# The C++ library.
brdc_set_install_rpath(brdc ${CMAKE_INSTALL_FULL_LIBDIR})
install(TARGETS brdc brdc_all_libs EXPORT brdcTargets)
install(EXPORT brdcTargets NAMESPACE brdc:: DESTINATION ${package_folder})
install(CODE "
  include([[${CMAKE_CURRENT_LIST_DIR}/InstallHeaders.cmake]])
  brdc_install_headers([[${PROJECT_SOURCE_DIR}/src]] [[${CMAKE_INSTALL_INCLUDEDIR}]] ${BRDC_ENABLE_KOKKOS_KERNELS})")
install(FILES ${PROJECT_BINARY_DIR}/include/brdc/config.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/brdc)
install(FILES LICENSE TYPE DOC)

# The C libraries are exported apart, because their users need neither Kokkos nor a C++ compiler.
if(TARGET brdc_c)
  brdc_set_install_rpath(brdc_c ${CMAKE_INSTALL_FULL_LIBDIR})
  brdc_set_install_rpath(brdc_lapack ${CMAKE_INSTALL_FULL_LIBDIR})
  install(TARGETS brdc_c brdc_lapack EXPORT brdcCTargets)
  if(TARGET brdc_c_tuned)
    brdc_set_install_rpath(brdc_c_tuned ${CMAKE_INSTALL_FULL_LIBDIR})
    install(TARGETS brdc_c_tuned EXPORT brdcCTargets LIBRARY NAMELINK_SKIP)
  endif()
  install(EXPORT brdcCTargets NAMESPACE brdc:: DESTINATION ${package_folder})
  install(FILES src/brdc/brdc.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/brdc)

  file(RELATIVE_PATH libraries_to_headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(cmake/brdc.pc.in ${generated}/brdc.pc @ONLY)
  install(FILES ${generated}/brdc.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endif()

# A compiled module serves only its own compiler, so its sources lie beside it.
if(TARGET brdc_fortran)
  install(TARGETS brdc_fortran EXPORT brdcCTargets)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/include/brdc/fortran src/fortran DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/brdc
    PATTERN CMakeLists.txt EXCLUDE)
  configure_file(cmake/brdc-fortran.pc.in ${generated}/brdc-fortran.pc @ONLY)
  install(FILES ${generated}/brdc-fortran.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endif()

if(TARGET brdc_program)
  brdc_set_install_rpath(brdc_program ${CMAKE_INSTALL_FULL_BINDIR})
  install(TARGETS brdc_program)
endif()
if(TARGET brdc_program_library)
  brdc_set_install_rpath(brdc_program_library ${CMAKE_INSTALL_FULL_LIBDIR})
  install(TARGETS brdc_program_library)
endif()

foreach(level IN LISTS BRDC_LEVELS)
  get_property(libraries GLOBAL PROPERTY BRDC_LIBRARIES_FOR_${level})
  foreach(library IN LISTS libraries)
    brdc_set_install_rpath(${library} ${CMAKE_INSTALL_FULL_LIBDIR}/glibc-hwcaps/${level})
    install(TARGETS ${library} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/glibc-hwcaps/${level} NAMELINK_SKIP)
  endforeach()
endforeach()

# The Kokkos that the scripts build lies in the checkout, which may go. So the package takes a copy.
set(scripts_folder ${PROJECT_SOURCE_DIR}/.deps)
cmake_path(IS_PREFIX scripts_folder "${Kokkos_DIR}" NORMALIZE kokkos_is_in_checkout)
if(kokkos_is_in_checkout)
  cmake_path(SET kokkos_prefix NORMALIZE ${Kokkos_DIR}/../../..)
  install(DIRECTORY ${kokkos_prefix}bin ${kokkos_prefix}include ${kokkos_prefix}lib
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/brdc/kokkos USE_SOURCE_PERMISSIONS)
  set(kokkos_hints [[${CMAKE_CURRENT_LIST_DIR}/../../brdc/kokkos]])
else()
  set(kokkos_hints ${Kokkos_DIR} ${KokkosKernels_DIR})
endif()

list(JOIN kokkos_hints [[" "]] kokkos_hints)
configure_package_config_file(cmake/brdcConfig.cmake.in ${generated}/brdcConfig.cmake
  INSTALL_DESTINATION ${package_folder} NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(${generated}/brdcConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/brdcConfig.cmake ${generated}/brdcConfigVersion.cmake cmake/Trilinos.cmake
  DESTINATION ${package_folder})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_FILE_NAME brdc-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "^${PROJECT_SOURCE_DIR}/(build[^/]*|results|[.]deps|[.]git)(/|$)" "/[.]spack-env/")
  set(CPACK_VERBATIM_VARIABLES ON)
  include(CPack)
endif()

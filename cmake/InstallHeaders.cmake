# Runs at install time. Installs the public headers, which are those outside impl/, and what they include.

cmake_policy(VERSION 3.21)

function(brdc_install_headers sources destination with_lanczos)
  cmake_path(ABSOLUTE_PATH CMAKE_INSTALL_PREFIX OUTPUT_VARIABLE prefix)
  cmake_path(ABSOLUTE_PATH destination BASE_DIRECTORY "${prefix}/")
  file(GLOB_RECURSE pending RELATIVE ${sources} ${sources}/brdc/*.hpp)
  list(FILTER pending EXCLUDE REGEX "^brdc/impl/")
  if(NOT with_lanczos)
    list(FILTER pending EXCLUDE REGEX "^brdc/(lanczos|tpetra)")
  endif()

  set(installed brdc/config.hpp) # generated, and installed apart
  while(pending)
    list(POP_FRONT pending header)
    if(NOT header IN_LIST installed)
      list(APPEND installed ${header})
      cmake_path(GET header PARENT_PATH folder)
      file(INSTALL ${sources}/${header} DESTINATION ${destination}/${folder})
      file(STRINGS ${sources}/${header} includes REGEX "^#include <brdc/")
      list(TRANSFORM includes REPLACE "^#include <([^>]*)>.*" "\\1")
      list(APPEND pending ${includes})
    endif()
  endwhile()
  set(CMAKE_INSTALL_MANIFEST_FILES ${CMAKE_INSTALL_MANIFEST_FILES} PARENT_SCOPE)
endfunction()

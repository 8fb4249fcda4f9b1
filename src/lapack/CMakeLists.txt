if(NOT TARGET brdc_c)
  return()
endif()

brdc_add_c_library(brdc_lapack sterf.cpp)
target_link_libraries(brdc_lapack PRIVATE brdc_c ${CMAKE_DL_LIBS})
if(APPLE)
  target_link_options(brdc_lapack PRIVATE LINKER:-U,_xerbla_)
endif()

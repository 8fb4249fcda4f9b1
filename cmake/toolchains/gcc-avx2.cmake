# The newest GCC, which .ci/checks/platforms installs, for a processor with AVX2.
cmake_path(SET tools NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../../.deps/newest-tools)
set(CMAKE_C_COMPILER ${tools}/bin/x86_64-conda-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER ${tools}/bin/x86_64-conda-linux-gnu-g++)
set(CMAKE_CXX_FLAGS_INIT -march=x86-64-v3)

# This compiler has a C library of its own, which the system's libraries do not fit.
list(APPEND CMAKE_PREFIX_PATH ${tools})
set(CMAKE_BUILD_RPATH ${tools}/lib)
set(CMAKE_EXE_LINKER_FLAGS_INIT -Wl,-rpath-link,${tools}/lib)
set(BLA_VENDOR Generic)

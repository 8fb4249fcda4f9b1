# Debian's cross compiler for AArch64. The tests run under QEMU.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
list(APPEND CMAKE_PREFIX_PATH /usr/aarch64-linux-gnu)

# .ci/checks/platforms unpacks a LAPACK here.
cmake_path(SET lapack NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../../.deps/lapack-aarch64/lib)
list(APPEND CMAKE_LIBRARY_PATH ${lapack})
set(CMAKE_EXE_LINKER_FLAGS_INIT -Wl,-rpath-link,${lapack})
set(BLA_VENDOR Generic)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64 -cpu neoverse-n1 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH=${lapack})

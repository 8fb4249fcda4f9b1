# The system's compiler, for a processor with AVX-512.
set(CMAKE_CXX_FLAGS_INIT -march=x86-64-v4)

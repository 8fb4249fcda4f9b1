// Summary.cmake reads the compiler's message.
#if defined(__AVX512F__)
#pragma message("SIMD registers of 512 bits")
#elif defined(__AVX__)
#pragma message("SIMD registers of 256 bits")
#else
#pragma message("SIMD registers of 128 bits")
#endif

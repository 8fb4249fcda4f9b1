#pragma once

// The instruction set of the compiled kernels, and whether this processor has it.

namespace brdc::impl {

// The extensions of x86-64 that a compiler uses in such code: its macro for each, and its name.
#define BRDC_IMPL_FOR_EACH_EXTENSION(X) \
  X(__AVX__, "avx")                     \
  X(__AVX2__, "avx2")                   \
  X(__FMA__, "fma")                     \
  X(__BMI2__, "bmi2")                   \
  X(__AVX512F__, "avx512f")             \
  X(__AVX512VL__, "avx512vl")           \
  X(__AVX512BW__, "avx512bw")           \
  X(__AVX512DQ__, "avx512dq")           \
  X(__AVX512VBMI__, "avx512vbmi")       \
  X(__AVX512VBMI2__, "avx512vbmi2")

// Both are plain data, because no code that is compiled like the kernels may run before the check.
extern const bool kernels_use_extension[];
extern const int simd_bits;

/// Throws if the kernels would die of an illegal instruction.
void check_processor();

}  // namespace brdc::impl

#pragma once

#include <Kokkos_Core.hpp>

// A GPU's compiler reads each source twice: for the host, and for the device.
#if defined(__CUDA_ARCH__) || defined(__HIP_DEVICE_COMPILE__) || defined(__SYCL_DEVICE_ONLY__)
#define BRDC_DEVICE_PASS
#endif

// The arithmetic behind in_kernel.hpp is compiled twice: into the library, and with a caller's flags. It lies in an
// inline namespace of this name, so that the linker cannot take one copy for the other. What lies outside, and serves
// both, is always inlined.
#ifdef BRDC_BUILDING_LIBRARY
#define BRDC_BUILD library_build
#else
#define BRDC_BUILD callers_build
#endif

// BRDC_INLINE is for the small functions of inner loops. BRDC_STAGE is for a large function: the host keeps one copy of
// it, with the layers of every View that it uses dissolved.
#ifdef BRDC_DEVICE_PASS
#define BRDC_INLINE KOKKOS_FORCEINLINE_FUNCTION
#define BRDC_STAGE KOKKOS_INLINE_FUNCTION
#define BRDC_INLINE_LAMBDA __attribute__((always_inline))
#elif defined(KOKKOS_ENABLE_DEBUG_BOUNDS_CHECK) || !defined(__OPTIMIZE__)
#define BRDC_INLINE KOKKOS_INLINE_FUNCTION
#define BRDC_STAGE KOKKOS_INLINE_FUNCTION
#define BRDC_INLINE_LAMBDA
#else
#define BRDC_INLINE KOKKOS_INLINE_FUNCTION
#define BRDC_STAGE KOKKOS_FUNCTION __attribute__((noinline, flatten))
#define BRDC_INLINE_LAMBDA
#endif

// Keeps the rare side of a branch out of the way of an inner loop.
#define BRDC_LIKELY(condition) (__builtin_expect(static_cast<bool>(condition), true) != 0)
#define BRDC_UNLIKELY(condition) (__builtin_expect(static_cast<bool>(condition), false) != 0)

// Precedes a loop of constant length whose arrays should live in registers.
#if defined(BRDC_DEVICE_PASS) || defined(__clang__)
#define BRDC_UNROLL _Pragma("unroll")
#elif defined(__NVCC__) || defined(KOKKOS_ENABLE_DEBUG_BOUNDS_CHECK)
#define BRDC_UNROLL
#else
#define BRDC_UNROLL _Pragma("GCC unroll 32")
#endif

// Precedes a loop that a GPU's compiler would otherwise unroll at the cost of registers.
#ifdef BRDC_DEVICE_PASS
#define BRDC_NO_UNROLL _Pragma("unroll 1")
#else
#define BRDC_NO_UNROLL
#endif

// Precedes a template that serves both kernels and the host code that launches them.
#ifdef __NVCC__
#define BRDC_HOST_OR_KERNEL _Pragma("nv_exec_check_disable")
#else
#define BRDC_HOST_OR_KERNEL
#endif

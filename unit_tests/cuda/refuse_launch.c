// Preloaded before the shared CUDA runtime, this makes a chosen launch fail. It is C so that nvcc does not compile it.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
  unsigned x, y, z;
} Dim3;

static int launches_left = -1;
static bool is_short_of_memory;
static const void* refused_kernel;

/// Lets `count` launches pass, and refuses the next. A negative count refuses none.
void refuse_launch(int count, bool for_want_of_memory) {
  launches_left = count;
  is_short_of_memory = for_want_of_memory;
  refused_kernel = NULL;
}

bool was_launch_refused(void) { return refused_kernel != NULL; }

/// A call that cannot succeed leaves its error in the runtime, just as a failed launch does.
static int fail(void) {
  int (*allocate)(void**, size_t) = dlsym(RTLD_NEXT, "cudaMalloc");
  int (*set_device)(int) = dlsym(RTLD_NEXT, "cudaSetDevice");
  void* memory = NULL;
  return is_short_of_memory ? allocate(&memory, (size_t)1 << 60) : set_device(-1);
}

/// What CUDA 13 makes of a launch. A kernel that cannot start stays so, also for the second pass of a scan.
int __cudaLaunchKernel(const void* kernel, Dim3 grid, Dim3 block, void** arguments, size_t shared, void* stream) {
  if (launches_left >= 0 && launches_left-- == 0) refused_kernel = kernel;
  if (kernel == refused_kernel) return fail();
  int (*launch)(const void*, Dim3, Dim3, void**, size_t, void*) = dlsym(RTLD_NEXT, "__cudaLaunchKernel");
  return launch(kernel, grid, block, arguments, shared, stream);
}

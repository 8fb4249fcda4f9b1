// Compiled with the options of the library's kernels, a product must be rounded before it is added to.

#include <cuda_runtime.h>

#include <cstdio>

__global__ void square_less_one(double* x) { *x = *x * *x - 1; }

int main() {
  double* x = nullptr;
  if (cudaMallocManaged(&x, sizeof(double)) != cudaSuccess) return 2;
  *x = 1 + 0x1p-30;
  square_less_one<<<1, 1>>>(x);
  if (cudaDeviceSynchronize() != cudaSuccess) return 2;
  std::printf("%a, where a fused operation would give %a\n", *x, 0x1p-29 + 0x1p-60);
  return *x == 0x1p-29 ? 0 : 1;
}

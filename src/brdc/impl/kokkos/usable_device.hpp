#pragma once

// Kokkos aborts on a device that is missing, busy or of another architecture. This finds that out first.

#include <Kokkos_Core.hpp>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <sstream>
#include <vector>

namespace brdc::impl {

/// The devices that Kokkos may use, out of `count`, as it reads them from `list`. Empty if the list is bad.
inline std::vector<int> visible_devices(int count, const char* list) {
  std::vector<int> devices(list ? 0 : count);
  std::iota(devices.begin(), devices.end(), 0);
  std::istringstream text(list ? list : "");
  for (int device = 0; text >> device;) {
    if (device < 0 || device >= count) return {};
    devices.push_back(device);
    if (text.peek() == ',') text.ignore();
  }
  return devices;
}

/// The rank of this process on its node, if an MPI launcher or Slurm started it.
inline unsigned long local_rank() {
  for (const char* name : {"OMPI_COMM_WORLD_LOCAL_RANK", "MV2_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID",
                           "SLURM_LOCALID", "PMI_LOCAL_RANK"}) {
    if (const char* rank = std::getenv(name)) return std::strtoul(rank, nullptr, 10);
  }
  return 0;
}

#if defined(KOKKOS_ENABLE_CUDA) || defined(KOKKOS_ENABLE_HIP)
template <int = 0>
__global__ void empty_kernel() {}
#endif

#if defined(KOKKOS_ENABLE_CUDA)
inline int device_count() {
  int count = 0;
  return cudaGetDeviceCount(&count) == cudaSuccess ? count : 0;
}

/// Makes `device` this thread's, and tells whether Kokkos would accept it for the kernels of this build.
inline bool runs_our_kernels(int device) {
  int major = 0, minor = 0;
  cudaFuncAttributes kernel{};
  if (cudaDeviceGetAttribute(&major, cudaDevAttrComputeCapabilityMajor, device) != cudaSuccess ||
      cudaDeviceGetAttribute(&minor, cudaDevAttrComputeCapabilityMinor, device) != cudaSuccess ||
      cudaSetDevice(device) != cudaSuccess || cudaFuncGetAttributes(&kernel, empty_kernel<>) != cudaSuccess) {
    return false;
  }
  return kernel.ptxVersion <= 10 * major + minor && (KOKKOS_VERSION >= 40000 || kernel.ptxVersion / 10 == major);
}
#elif defined(KOKKOS_ENABLE_HIP)
inline int device_count() {
  int count = 0;
  return hipGetDeviceCount(&count) == hipSuccess ? count : 0;
}

inline bool runs_our_kernels(int device) {
  hipFuncAttributes kernel{};
  return hipSetDevice(device) == hipSuccess &&
         hipFuncGetAttributes(&kernel, reinterpret_cast<const void*>(&empty_kernel<>)) == hipSuccess;
}
#elif defined(KOKKOS_ENABLE_SYCL)
/// Kokkos passes over the GPUs that SYCL reaches through OpenCL.
inline int device_count() {
  int count = 0;
  for (const sycl::device& gpu : sycl::device::get_devices(sycl::info::device_type::gpu))
    count += gpu.get_backend() == sycl::backend::opencl ? 0 : 1;
  return count;
}

/// brdc has none for SYCL.
inline bool runs_our_kernels(int /*device*/) { return true; }
#endif

/// The device id to start Kokkos with, if there is one. Ranks take the devices in turn, as under Kokkos itself.
inline std::optional<int> usable_device() {
#if defined(KOKKOS_ENABLE_CUDA) || defined(KOKKOS_ENABLE_HIP) || defined(KOKKOS_ENABLE_SYCL)
  const std::vector<int> devices = visible_devices(device_count(), std::getenv("KOKKOS_VISIBLE_DEVICES"));
  if (devices.empty()) return {};
  const int turn = static_cast<int>(local_rank() % devices.size());
  if (!runs_our_kernels(devices[turn])) return {};
  return KOKKOS_VERSION >= 30700 ? turn : devices[turn];  // later versions count within the list
#else
  return 0;  // a Kokkos without a device takes any id
#endif
}

}  // namespace brdc::impl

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

#ifdef KOKKOS_ENABLE_CUDA
/// The rank of this process on its node, if an MPI launcher or Slurm started it.
inline unsigned long local_rank() {
  for (const char* name : {"OMPI_COMM_WORLD_LOCAL_RANK", "MV2_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID",
                           "SLURM_LOCALID", "PMI_LOCAL_RANK"}) {
    if (const char* rank = std::getenv(name)) return std::strtoul(rank, nullptr, 10);
  }
  return 0;
}

template <int = 0>
__global__ void empty_kernel() {}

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

/// The device id to start Kokkos with, if there is one. Ranks take the devices in turn, as under Kokkos itself.
inline std::optional<int> usable_device() {
  int count = 0;
  if (cudaGetDeviceCount(&count) != cudaSuccess) return {};
  const std::vector<int> devices = visible_devices(count, std::getenv("KOKKOS_VISIBLE_DEVICES"));
  if (devices.empty()) return {};
  const int turn = static_cast<int>(local_rank() % devices.size());
  if (!runs_our_kernels(devices[turn])) return {};
  return KOKKOS_VERSION >= 30700 ? turn : devices[turn];  // later versions count within the list
}
#else
/// A Kokkos without a device takes any id.
inline std::optional<int> usable_device() { return 0; }
#endif

}  // namespace brdc::impl

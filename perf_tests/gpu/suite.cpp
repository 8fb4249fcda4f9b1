// The paper's H100 table: time and device memory for values alone, beside cuSOLVER if that is at hand.

#include <gpu/cusolver.hpp>
#include <support/solvers.hpp>

namespace brdc::suites {
namespace {

std::string device_name() {
  cudaDeviceProp properties{};
  const cudaError_t status = cudaGetDeviceProperties(&properties, Kokkos::Cuda().cuda_device());
  return status == cudaSuccess ? properties.name : "unknown";
}

}  // namespace

// At the paper's order cuSOLVER wants 54 GiB, so the quick scale takes a quarter of it, which needs under 4 GiB.
void add_gpu_suite(Scale scale) {
  benchmark::AddCustomContext("device", device_name());
  const Suite gpu("gpu", scale);
  const std::vector<std::string> names = {"normal", "uniform", "goe", "toeplitz", "clustered"};
  const auto orders = pick<Orders>(scale, {301}, {12'288}, {49'152});
  gpu.add("brdc", names, orders, time_brdc<double>);
  gpu.add("direct", names, orders, time_brdc<double, Sums::direct>);
#ifdef BRDC_BENCHMARK_CUSOLVER
  gpu.add("cusolver", names, orders, time_cusolver);
#endif
}

}  // namespace brdc::suites

// Calls that must not compile where Kokkos has a GPU and brdc has no kernels for it. .ci/checks/hip demands that the
// errors are just the messages in the comments.

#include <brdc/brdc.hpp>

void calls(Kokkos::View<double*> on_gpu, Kokkos::View<double*, Kokkos::HostSpace> on_host) {
  brdc::eigenvalues(brdc::ExecutionSpace(), on_host, on_host, on_host);
  // brdc: w lives in memory that exec cannot reach: copy it to the memory space of exec
  brdc::eigenvalues(brdc::ExecutionSpace(), on_host, on_host, on_gpu);
  // brdc: this build has no kernels for the GPU of exec: pass brdc::ExecutionSpace, and Views in host memory
  brdc::eigenvalues(Kokkos::DefaultExecutionSpace(), on_gpu, on_gpu, on_gpu);
}

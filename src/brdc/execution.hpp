#pragma once

#include <Kokkos_Core.hpp>
#include <brdc/config.hpp>

namespace brdc {

/// The space that was chosen with BRDC_EXEC_SPACE.
using ExecutionSpace = BRDC_IMPL_EXECUTION_SPACE;

/// Stands in for an execution space instance, and runs the kernels on the calling thread alone. Kokkos is not called
/// and need not be initialised, so this is safe on any thread and inside any parallel region.
struct CallingThread {
  using memory_space = Kokkos::HostSpace;
};

}  // namespace brdc

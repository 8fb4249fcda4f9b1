#pragma once

// Turns a fault that a kernel reported into an Error.

#include <brdc/error.hpp>
#include <brdc/impl/kokkos/launcher.hpp>
#include <brdc/impl/solver/job.hpp>
#include <string>

namespace brdc::impl {

/// Only a kernel can search the trees of a ragged batch.
template <class Job>
struct LocateFault {
  Job job;

  KOKKOS_FUNCTION void operator()(Index /*item*/) const {
    Counters& counters = *job.workspace.counters;
    const Node leaf = job.forest.leaf_node(counters.status.first_fault.leaf());
    counters.fault_matrix = leaf.tree.matrix;
    counters.fault_index = leaf.rows().begin + counters.status.first_fault.row_in_leaf();
  }
};

template <class Space, class Job>
[[noreturn]] void throw_fault(const Launcher<Space>& launcher, const Job& job) {
  launcher.for_each("brdc::solver::locate_fault", 1, LocateFault<Job>{job});
  const Counters counters = launcher.read(job.workspace.counters);
  const std::string matrix =
      job.forest.batching == Batching::single ? "" : "matrix " + std::to_string(counters.fault_matrix) + ": ";
  const std::string index = std::to_string(counters.fault_index);
  switch (counters.status.first_fault.fault()) {
    case Fault::d_not_finite:
      throw Error(ErrorCode::not_finite, matrix + "d[" + index + "] is not finite (NaN or Inf)");
    case Fault::e_not_finite:
      throw Error(ErrorCode::not_finite, matrix + "e[" + index + "] is not finite (NaN or Inf)");
    case Fault::overflow:
      throw Error(ErrorCode::overflow, matrix + "the spectrum overflows the range of " +
                                           (sizeof(typename Job::Scalar) == sizeof(double) ? "double" : "float") +
                                           "; scale the matrix down");
    case Fault::no_convergence:
      break;
  }
  throw Error(ErrorCode::no_convergence, matrix + "an iteration did not converge, in the rows from " + index + " on");
}

/// Waits for the kernels so far, and throws if one of them reported a fault.
template <class Space, class Job>
Counters checked_counters(const Launcher<Space>& launcher, const Job& job) {
  const Counters counters = launcher.read(job.workspace.counters);
  if (counters.status.first_fault.code != FaultCode::none) throw_fault(launcher, job);
  return counters;
}

}  // namespace brdc::impl

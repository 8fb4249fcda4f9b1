#pragma once

#include <functional>

namespace brdc::c_api {

/// Runs `job` where it may use brdc::ExecutionSpace, and starts Kokkos for it if need be. Returns false if Kokkos
/// cannot safely be had just now, would not help, or the job throws.
bool try_with_kokkos(const std::function<void()>& job);

}  // namespace brdc::c_api

#pragma once

#include <cstdint>
#include <functional>

namespace brdc::c_api {

/// Threads could save a smaller problem no more than it takes to wake them.
constexpr std::int64_t fewest_rows_for_kokkos = 2048;

/// Runs `job` where it may use brdc::ExecutionSpace, and starts Kokkos for it if need be. Returns false if Kokkos
/// cannot safely be had just now, would not help, or the job throws.
bool try_with_kokkos(std::int64_t rows, const std::function<void()>& job);

}  // namespace brdc::c_api

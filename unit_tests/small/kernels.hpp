#pragma once

// A caller's kernels, which solve each matrix of a padded batch.

#include <brdc/execution.hpp>
#include <cstdint>

namespace brdc::test {

enum class Route { host_call, serial, team };

/// In LayoutLeft, so that every View of a matrix is strided.
template <class Scalar>
struct PaddedViews {
  template <class Data>
  using View = Kokkos::View<Data, Kokkos::LayoutLeft, ExecutionSpace::memory_space>;

  View<Scalar**> d, e, w;
  View<Scalar***> vectors;
  View<int*> lengths, status;
};

struct Request {
  std::int64_t begin, end;  ///< the end may be to_last
  bool wants_vectors;
  int missing_scratch = 0;  ///< doubles
};

template <class Scalar>
void solve_in_kernel(Route route, const PaddedViews<Scalar>& views, const Request& request);

}  // namespace brdc::test

#include <algorithm>
#include <brdc/in_kernel.hpp>
#include <small/kernels.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
struct Kernel {
  using Member = Kokkos::TeamPolicy<ExecutionSpace>::member_type;

  PaddedViews<Scalar> views;
  Request request;
  Kokkos::View<double**, Kokkos::LayoutRight, ExecutionSpace::memory_space> memory;

  /// Takes the shortest form of the call that serves.
  template <class Solver, class... Team>
  KOKKOS_FUNCTION int solve(int m, const Team&... team) const {
    const std::int64_t n = views.lengths(m), end = request.end == INT64_MAX ? n : request.end;
    const Kokkos::pair<std::int64_t, std::int64_t> rows(0, n), columns(0, end - request.begin);
    const auto d = Kokkos::subview(views.d, m, rows), e = Kokkos::subview(views.e, m, rows);
    const auto w = Kokkos::subview(views.w, m, columns);
    const auto vectors = Kokkos::subview(views.vectors, m, rows, columns);
    // It starts at odd addresses too, and ends with the allocation.
    const std::int64_t size =
        Solver::scratch_size(n, request.wants_vectors ? columns.second : 0) - request.missing_scratch;
    const auto room = static_cast<std::int64_t>(memory.extent(1));
    const auto scratch = Kokkos::subview(memory, m, Kokkos::make_pair(room - size, room));
    if (request.begin == 0 && end == n) {
      return request.wants_vectors ? Solver::invoke(team..., d, e, w, vectors, scratch)
                                   : Solver::invoke(team..., d, e, w, scratch);
    }
    return request.wants_vectors ? Solver::invoke(team..., d, e, request.begin, end, w, vectors, scratch)
                                 : Solver::invoke(team..., d, e, request.begin, end, w, scratch);
  }

  KOKKOS_FUNCTION void operator()(int m) const { views.status(m) = solve<SerialEigensolver>(m); }

  KOKKOS_FUNCTION void operator()(const Member& team) const {
    const int status = solve<TeamEigensolver>(team.league_rank(), team);
    Kokkos::single(Kokkos::PerTeam(team), [&] { views.status(team.league_rank()) = status; });
  }
};

}  // namespace

template <class Scalar>
void solve_in_kernel(Route route, const PaddedViews<Scalar>& views, const Request& request) {
  const int count = views.d.extent_int(0);
  const std::int64_t size =
      TeamEigensolver::scratch_size(views.d.extent(1), request.wants_vectors ? views.w.extent(1) : 0);
  const Kernel<Scalar> kernel{views, request, decltype(Kernel<Scalar>::memory)("scratch", count, size | 1)};
  if (route == Route::serial) {
    Kokkos::parallel_for("serial", Kokkos::RangePolicy<ExecutionSpace, Kokkos::IndexType<int>>(0, count), kernel);
  } else {
    const int threads = std::min(ExecutionSpace().concurrency(), 8), lanes = 4;
    Kokkos::parallel_for("team", Kokkos::TeamPolicy<ExecutionSpace>(count, threads, lanes), kernel);
  }
  Kokkos::fence();
}

template void solve_in_kernel(Route, const PaddedViews<float>&, const Request&);
template void solve_in_kernel(Route, const PaddedViews<double>&, const Request&);

}  // namespace brdc::test

// The three lowest modes of many ocean columns: from the host, from inside a kernel, and by a loop of DSTEVX.

#include <brdc/brdc.hpp>
#include <brdc/in_kernel.hpp>
#include <suites.hpp>
#include <support/checks.hpp>
#include <support/eigenpairs.hpp>
#include <support/lapack.hpp>

namespace brdc::suites {
namespace {

constexpr int modes = 3;

/// Column m has from n / 2 to n levels, and a stratification that falls with depth at a rate of its own.
Matrix ocean_column(std::int64_t n, std::int64_t m) {
  Matrix matrix;
  const auto inverse_frequency = [&](std::int64_t i) { return std::exp(static_cast<double>(i) / (20 + m % 37)); };
  for (std::int64_t i = 0; i < n / 2 + m % (n / 2 + 1); ++i) {
    matrix.d.push_back(2 * inverse_frequency(i) * inverse_frequency(i));
    if (i > 0) matrix.e.push_back(-inverse_frequency(i - 1) * inverse_frequency(i));
  }
  return matrix;
}

/// Padded arrays on the host. Entry i of mode j of column m is vectors[(m * modes + j) * n + i].
struct Columns {
  std::int64_t n, count;
  std::vector<int> levels;
  std::vector<double> d, e, w, vectors;

  Columns(std::int64_t most_levels, std::int64_t columns)
      : n(most_levels), count(columns), w(count * modes), vectors(count * modes * n) {
    for (std::int64_t m = 0; m < count; ++m) {
      const Matrix matrix = ocean_column(n, m);
      levels.push_back(static_cast<int>(matrix.d.size()));
      d.insert(d.end(), matrix.d.begin(), matrix.d.end());
      e.insert(e.end(), matrix.e.begin(), matrix.e.end());
      d.resize((m + 1) * n);
      e.resize((m + 1) * n);
    }
  }

  /// A sample, the first and the last column among it. `bound` is in the units of brdc's promise.
  void check(double bound) const {
    constexpr std::int64_t steps = 15;
    for (std::int64_t step = 0; step <= steps; ++step) {
      const std::int64_t m = step * (count - 1) / steps;
      test::Eigensystem pairs{{&w[m * modes], &w[m * modes] + modes}, {}};
      for (int j = 0; j < modes; ++j)
        std::copy_n(&vectors[(m * modes + j) * n], levels[m], std::back_inserter(pairs.vectors));
      check_pairs(ocean_column(n, m), 0, pairs, bound);
    }
  }
};

void time_dstevx_loop(Case& current, Columns& ocean) {
  Stevx stevx(ocean.n);
  const auto run = [&] {
    for (std::int64_t m = 0, n = ocean.n; m < ocean.count; ++m)
      stevx.lowest(ocean.levels[m], &ocean.d[m * n], &ocean.e[m * n], modes, &ocean.w[m * modes],
                   &ocean.vectors[m * modes * n]);
  };
  current.measure(
      {[&] { std::fill(ocean.w.begin(), ocean.w.end(), NAN); }, run, [&] { ocean.check(lapacks_own_threshold); }});
}

struct ColumnViews {
  using Memory = ExecutionSpace::memory_space;

  test::Vector<int> levels;
  Kokkos::View<double**, Kokkos::LayoutRight, Memory> d, e, w;
  test::Vector<double> entries;
  Kokkos::View<double***, Kokkos::LayoutStride, Memory> vectors;

  explicit ColumnViews(const Columns& ocean)
      : levels(test::to_view(ocean.levels)),
        d(test::to_table<Kokkos::LayoutRight>(ocean.d, ocean.count, ocean.n)),
        e(test::to_table<Kokkos::LayoutRight>(ocean.e, ocean.count, ocean.n)),
        w("w", ocean.count, modes),
        entries("vectors", ocean.vectors.size()),
        vectors(entries.data(), Kokkos::LayoutStride(ocean.count, modes * ocean.n, ocean.n, 1, modes, ocean.n)) {}

  void measure(Case& current, Columns& ocean, const std::function<void()>& run) const {
    current.measure({[&] { spoil(w); }, run,
                     [&] {
                       ocean.w = test::to_vector(test::Vector<double>(w.data(), w.size()));
                       ocean.vectors = test::to_vector(entries);
                       ocean.check(1);
                     }});
  }
};

void time_modes_from_host(Case& current, Columns& ocean) {
  const ColumnViews views(ocean);
  Capacity capacity{ocean.n, ocean.count};
  capacity.vectors = modes;
  const Solver<double> solver(ExecutionSpace(), capacity);
  const auto batch = Batch(views.d, views.e).with_lengths(views.levels);
  views.measure(current, ocean, [&] { eigenvectors_by_index(solver, batch, 0, modes, views.w, views.vectors); });
}

struct ModesKernel {
  using Policy = Kokkos::TeamPolicy<ExecutionSpace>;
  using Scratch = Kokkos::View<double*, ExecutionSpace::scratch_memory_space, Kokkos::MemoryUnmanaged>;

  ColumnViews views;
  std::int64_t scratch_size;

  KOKKOS_FUNCTION void operator()(const Policy::member_type& team) const {
    const int m = team.league_rank();
    const auto rows = Kokkos::make_pair(0, views.levels(m));
    SerialEigensolver::invoke(Kokkos::subview(views.d, m, rows), Kokkos::subview(views.e, m, rows), 0, modes,
                              Kokkos::subview(views.w, m, Kokkos::ALL()),
                              Kokkos::subview(views.vectors, m, rows, Kokkos::ALL()),
                              Scratch(team.team_scratch(0), scratch_size));
  }
};

void time_modes_in_kernel(Case& current, Columns& ocean) {
  const ModesKernel kernel{ColumnViews(ocean), SerialEigensolver::scratch_size(ocean.n, modes)};
  ModesKernel::Policy policy(static_cast<int>(ocean.count), 1);
  policy.set_scratch_size(0, Kokkos::PerTeam(ModesKernel::Scratch::shmem_size(kernel.scratch_size)));
  kernel.views.measure(current, ocean, [&] {
    Kokkos::parallel_for("modes", policy, kernel);
    Kokkos::fence();
  });
}

}  // namespace

void add_modes_suite(Scale scale) {
  const auto count = pick<std::int64_t>(scale, 20, 2'000, 10'000);
  const auto add = [&](const char* method, void (*time)(Case&, Columns&)) {
    Suite("modes", scale).add(method, Input{"ocean", 80}, [=](Case& current, const Input& input) {
      Columns ocean(input.n, count);
      time(current, ocean);
      current.record("matrices", static_cast<double>(count));
    });
  };
  add("dstevx", time_dstevx_loop);
  add("brdc", time_modes_from_host);
  add("in_kernel", time_modes_in_kernel);
}

}  // namespace brdc::suites

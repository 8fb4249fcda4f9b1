// The vertical modes of ocean columns, from the host and from inside a kernel. A mode of speed c obeys
// -w'' = N² w / c², with w = 0 at the surface and at the bottom. On a grid that is K w = λ M w, with a diagonal M and
// λ = 1 / c². The matrix T = M^(-1/2) K M^(-1/2) has the same eigenvalues, and its unit vectors v give w = M^(-1/2) v.

#include <brdc/brdc.hpp>
#include <brdc/in_kernel.hpp>
#include <cmath>
#include <cstdio>

namespace {

using Exec = brdc::ExecutionSpace;
using Table = Kokkos::View<double**, Exec>;
using Integers = Kokkos::View<int*, Exec>;
constexpr int most_levels = 80, modes = 3;
constexpr double spacing = 50;  // metres

struct Ocean {
  Integers levels;
  Table mass, d, e;
};

/// N falls with depth, like 1 / (1 + z / 1000 m). Every tenth column is land, and has no levels.
Ocean make_ocean(int columns) {
  const Integers levels("levels", columns);
  const Table mass("mass", columns, most_levels), d("d", columns, most_levels), e("e", columns, most_levels);
  Kokkos::parallel_for(
      "ocean", Kokkos::RangePolicy<Exec>(0, columns), KOKKOS_LAMBDA(int m) {
        levels(m) = m % 10 == 0 ? 0 : 40 + m % 41;
        for (int i = 0; i < levels(m); ++i) {
          const double frequency = 0.01 / (1 + (i + 1) * spacing / 1000);
          mass(m, i) = frequency * frequency * spacing;
          d(m, i) = 2 / spacing / mass(m, i);
          if (i > 0) e(m, i - 1) = -1 / spacing / ::sqrt(mass(m, i - 1) * mass(m, i));
        }
      });
  return {levels, mass, d, e};
}

struct Modes {
  Table values;
  Kokkos::View<double***, Exec> vectors;
  Integers status;

  explicit Modes(int columns)
      : values("values", columns, modes), vectors("vectors", columns, most_levels, modes), status("status", columns) {}
};

Modes from_the_host(const Ocean& ocean, int columns) {
  Modes found(columns);
  brdc::Capacity capacity;
  capacity.order = most_levels;
  capacity.matrices = columns;
  capacity.vectors = modes;
  const brdc::Solver<double> solver(Exec(), capacity);  // a model would keep it for all its time steps

  const auto batch = brdc::Batch(ocean.d, ocean.e).with_lengths(ocean.levels).with_status(found.status);
  brdc::eigenvectors_by_index(solver, batch, 0, modes, found.values, found.vectors);
  return found;
}

Modes from_a_kernel(const Ocean& ocean, int columns) {
  Modes found(columns);
  using Scratch = Kokkos::View<double*, Exec::scratch_memory_space, Kokkos::MemoryUnmanaged>;
  const auto size = brdc::TeamEigensolver::scratch_size(most_levels, modes);
  auto policy = Kokkos::TeamPolicy<Exec>(columns, Kokkos::AUTO);
  policy.set_scratch_size(0, Kokkos::PerTeam(Scratch::shmem_size(size)));
  Kokkos::parallel_for(
      "modes", policy, KOKKOS_LAMBDA(const Kokkos::TeamPolicy<Exec>::member_type& team) {
        const int m = team.league_rank();
        const auto rows = Kokkos::make_pair(0, ocean.levels(m));
        const int status = brdc::TeamEigensolver::invoke(
            team, Kokkos::subview(ocean.d, m, rows), Kokkos::subview(ocean.e, m, rows), 0, modes,
            Kokkos::subview(found.values, m, Kokkos::ALL()), Kokkos::subview(found.vectors, m, rows, Kokkos::ALL()),
            Scratch(team.team_scratch(0), size));
        Kokkos::single(Kokkos::PerTeam(team), [&] { found.status(m) = status; });
      });
  return found;
}

template <class View>
auto on_host(const View& view) {
  return Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), view);
}

/// Land must be refused. Elsewhere, each mode must satisfy K w = λ M w, and its speed must be near the closed form.
bool are_right(const char* how, const Ocean& ocean, const Modes& found) {
  const auto levels = on_host(ocean.levels), status = on_host(found.status);
  const auto mass = on_host(ocean.mass), values = on_host(found.values);
  const auto vectors = on_host(found.vectors);
  bool is_right = true;
  for (int m = 0; m < levels.extent_int(0); ++m) {
    const int n = levels(m);
    is_right &= status(m) == (n == 0 ? static_cast<int>(brdc::ErrorCode::invalid_argument) : 0);
    for (int j = 0; n > 0 && j < modes; ++j) {
      const double wave = (j + 1) * M_PI / std::log(1 + (n + 1) * spacing / 1000);
      is_right &= std::abs(values(m, j) * 100 / (wave * wave + 0.25) - 1) < 0.01;
      const auto w = [&](int i) { return 0 <= i && i < n ? vectors(m, i, j) / std::sqrt(mass(m, i)) : 0; };
      double weight = 0;
      for (int i = 0; i < n; ++i) {
        is_right &= std::abs((2 * w(i) - w(i - 1) - w(i + 1)) / spacing - values(m, j) * mass(m, i) * w(i)) < 1e-13;
        weight += mass(m, i) * w(i) * w(i);
      }
      is_right &= std::abs(weight - 1) < 1e-13;
    }
  }
  std::printf("%s: column 1 has the speeds %.3f, %.3f and %.3f m/s; %s\n", how, 1 / std::sqrt(values(1, 0)),
              1 / std::sqrt(values(1, 1)), 1 / std::sqrt(values(1, 2)), is_right ? "all columns are right" : "WRONG");
  return is_right;
}

}  // namespace

int main(int argc, char** argv) try {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const int columns = 50;
  const Ocean ocean = make_ocean(columns);
  const bool host_is_right = are_right("from the host", ocean, from_the_host(ocean, columns));
  return are_right("from a kernel", ocean, from_a_kernel(ocean, columns)) && host_is_right ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

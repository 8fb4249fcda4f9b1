// The ends of the spectrum of a two-dimensional Laplacian, its lowest modes, and its density of states.

#include <brdc/lanczos.hpp>
#include <cmath>
#include <cstdio>
#include <string>

using Matrix = KokkosSparse::CrsMatrix<double, int, brdc::ExecutionSpace::device_type, void, int>;

/// Five entries to a row. A neighbour beyond the boundary becomes a zero on the diagonal.
Matrix laplacian(int side) {
  const int n = side * side;
  const Kokkos::View<int*, brdc::ExecutionSpace> offsets("offsets", n + 1), columns("columns", 5 * n);
  const Kokkos::View<double*, brdc::ExecutionSpace> values("values", 5 * n);
  Kokkos::parallel_for(
      "laplacian", Kokkos::RangePolicy<brdc::ExecutionSpace>(0, n), KOKKOS_LAMBDA(int row) {
        const int distances[] = {-side, -1, 0, 1, side};
        const bool is_inside[] = {row >= side, row % side > 0, true, row % side < side - 1, row < n - side};
        for (int k = 0; k < 5; ++k) {
          columns(5 * row + k) = is_inside[k] ? row + distances[k] : row;
          values(5 * row + k) = !is_inside[k] ? 0 : k == 2 ? 4 : -1;
        }
        offsets(row + 1) = 5 * (row + 1);
      });
  return Matrix("laplacian", n, n, 5 * n, values, offsets, columns);
}

int main(int argc, char** argv) try {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const brdc::ExecutionSpace exec;
  const int side = 50;
  const Matrix a = laplacian(side);

  brdc::RitzOptions options;
  options.steps = 1000;
  options.tolerance = 1e-8;
  const brdc::RitzValues ritz = brdc::ritz_values(exec, a, options);
  std::printf("smallest %.12f +- %.0e\n", ritz.smallest.value, ritz.smallest.bound);
  std::printf("largest  %.12f +- %.0e\n", ritz.largest.value, ritz.largest.bound);

  options.end = brdc::End::smallest;
  const Kokkos::View<double**, Kokkos::LayoutLeft, brdc::ExecutionSpace> modes("modes", side * side, 3);
  const brdc::RitzVectors lowest = brdc::ritz_vectors(exec, a, modes, options);
  for (const brdc::RitzPair& pair : lowest.pairs) std::printf("mode %.12f, residual %.0e\n", pair.value, pair.residual);

  const brdc::SpectralDensity density = brdc::spectral_density(exec, a);
  for (int i = 0; i <= 16; ++i) {
    const double x = 0.5 * i, height = density.at(x, 0.2).value;
    std::printf("%3.1f %s\n", x, std::string(std::lround(200 * height), '#').c_str());
  }

  const double smallest = 8 * std::pow(std::sin(M_PI / (2 * (side + 1))), 2);
  const brdc::SpectralDensity::Estimate mean = density.mean([](double x) { return x; });
  const bool is_right = std::abs(ritz.smallest.value - smallest) <= ritz.smallest.bound &&
                        std::abs(ritz.largest.value - (8 - smallest)) <= ritz.largest.bound &&
                        std::abs(lowest.pairs[0].value - smallest) <= lowest.pairs[0].residual &&
                        std::abs(mean.value - 4) <= 4 * mean.standard_error;
  return is_right ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

// Lanczos on the Laplacian of a square grid of n points, beside a bare product with that matrix.

#include <brdc/config.hpp>

#ifdef BRDC_ENABLE_KOKKOS_KERNELS

#include <lanczos/matrices.hpp>
#include <suites.hpp>
#include <support/checks.hpp>

namespace brdc::suites {
namespace {

template <class Scalar>
struct Grid {
  int side;
  test::Sparse<Scalar> a = test::laplacian(side, side).template matrix<Scalar>();
  std::vector<double> spectrum = test::laplacian_spectrum(side, side);

  explicit Grid(const Input& input) : side(static_cast<int>(std::lround(std::sqrt(input.n)))) {}
};

template <class Scalar>
void time_product(Case& current, const Input& input) {
  const Grid<Scalar> grid(input);
  const auto a = test::wrapped(grid.a);
  const auto x = test::to_view(std::vector<Scalar>(input.n, 1));
  const test::Vector<Scalar> y("y", input.n);
  const auto run = [&] {
    a.apply(x, y);
    Kokkos::fence();
  };
  // A row sums to the number of neighbours that its point lacks.
  const auto check = [&] {
    long double excess = -4 * grid.side;
    for (const Scalar entry : test::to_vector(y)) excess += entry;
    require_at_most("the error in the sum of a product", std::abs(excess), 0);
  };
  current.measure({[&] { spoil(y); }, run, check});
}

template <class Scalar>
void time_ritz_values(Case& current, const Input& input, std::int64_t steps, double tolerance) {
  const Grid<Scalar> grid(input);
  RitzValues ritz;
  const auto check = [&] {
    require_at_most("the error at the low end", std::abs(ritz.smallest.value - grid.spectrum.front()),
                    ritz.smallest.bound);
    require_at_most("the error at the high end", std::abs(ritz.largest.value - grid.spectrum.back()),
                    ritz.largest.bound);
  };
  current.measure({[&] { ritz = {}; },
                   [&] {
                     ritz = ritz_values(ExecutionSpace(), grid.a, {steps, tolerance});
                   },
                   check});
  current.record("steps", static_cast<double>(ritz.steps));
}

template <class Scalar>
void time_ends(Case& current, const Input& input) {
  time_ritz_values<Scalar>(current, input, 10'000, 1e-6);
}

/// A run far longer than the order of the operator, in which the solve of T is a large share of the work.
void time_long_run(Case& current, const Input& input) { time_ritz_values<double>(current, input, 5 * input.n, 0); }

void time_ritz_vectors(Case& current, const Input& input) {
  const Grid<double> grid(input);
  const Kokkos::View<double**, Kokkos::LayoutLeft, ExecutionSpace::memory_space> vectors("vectors", input.n, 3);
  RitzVectors found;
  const auto check = [&] {
    // The second eigenvalue of a square is double, and appears once.
    for (const int j : {0, 1, 2}) {
      const RitzPair& pair = found.pairs.at(j);
      require_at_most("a relative residual", pair.residual / pair.value, 1e-6);
      require_at_most("the error of a value", std::abs(pair.value - grid.spectrum[j + j / 2]), pair.residual);
    }
  };
  const auto run = [&] { found = ritz_vectors(ExecutionSpace(), grid.a, vectors, {10'000, 1e-6, 0, End::smallest}); };
  current.measure({[&] { found = {}; }, run, check});
  current.record("steps", static_cast<double>(found.run.steps));
}

void time_density(Case& current, const Input& input) {
  const Grid<double> grid(input);
  SpectralDensity density;
  const auto check = [&] {
    const SpectralDensity::Estimate mean = density.mean([](double x) { return x; });
    require_at_most("the error of the mean eigenvalue", std::abs(mean.value - 4), 4 * mean.standard_error);
  };
  current.measure({[&] { density = {}; }, [&] { density = spectral_density(ExecutionSpace(), grid.a); }, check});
  current.record("steps", static_cast<double>(density.offsets.back()));
}

}  // namespace

void add_lanczos_suite(Scale scale) {
  const Suite lanczos("lanczos", scale);
  const auto add = [&](const char* method, const char* type, std::int64_t side, const Suite::Body& body) {
    const Input input{type, side * side};
    lanczos.add("product", input, input.family == "float" ? time_product<float> : time_product<double>);
    lanczos.add(method, input, body);
  };
  add("ends", "double", pick(scale, 20, 100, 200), time_ends<double>);
  add("vectors", "double", pick(scale, 20, 100, 200), time_ritz_vectors);
  add("density", "double", pick(scale, 20, 100, 200), time_density);
  // On a larger grid, the rounding of float exceeds the gap between the two smallest eigenvalues.
  add("ends", "float", pick(scale, 10, 50, 50), time_ends<float>);
  add("long_run", "double", pick(scale, 8, 40, 40), time_long_run);
}

}  // namespace brdc::suites

#endif

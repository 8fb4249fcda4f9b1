// Rings, with a real corner and with Bloch phases.

#include <api/calls.hpp>
#include <complex>
#include <random>

// NOLINTBEGIN(readability-identifier-naming): Fortran's names
extern "C" void dsyev_(const char*, const char*, const int*, double*, const int*, double*, double*, const int*, int*);
extern "C" void zheev_(const char*, const char*, const int*, std::complex<double>*, const int*, double*,
                       std::complex<double>*, const int*, double*, int*);
// NOLINTEND(readability-identifier-naming)

namespace brdc::test {
namespace {

using Reals = std::vector<long double>;

Matrix closed(Matrix chain, double corner) {
  chain.e.push_back(corner);
  return chain;
}

template <class Scalar>
std::vector<double> ring_spectrum(const Matrix& ring, Sums sums = Sums::automatic) {
  const Arguments<Scalar> a(ring);
  periodic_eigenvalues(ExecutionSpace(), a.d, a.e, a.w, options_with(sums));
  return a.results().w;
}

/// Stored by columns.
template <class Entry>
std::vector<Entry> dense_ring(const Matrix& ring, Entry corner_factor, Entry conjugate) {
  const std::size_t n = ring.d.size();
  std::vector<Entry> dense(n * n);
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t next = (i + 1) % n;
    dense[i * n + i] += ring.d[i];
    dense[i * n + next] += Entry(ring.e[i]) * (next == 0 ? corner_factor : Entry(1));
    dense[next * n + i] += Entry(ring.e[i]) * (next == 0 ? conjugate : Entry(1));
  }
  return dense;
}

Reals by_lapack(const Matrix& ring, double phase) {
  const int n = static_cast<int>(ring.d.size()), room = 4 * n;
  std::vector<double> w(n), real_work(room);
  std::vector<std::complex<double>> work(room);
  int info = 0;
  if (phase == 0) {
    dsyev_("N", "L", &n, dense_ring(ring, 1.0, 1.0).data(), &n, w.data(), real_work.data(), &room, &info);
  } else {
    auto dense = dense_ring(ring, std::polar(1.0, phase), std::polar(1.0, -phase));
    zheev_("N", "L", &n, dense.data(), &n, w.data(), work.data(), &room, real_work.data(), &info);
  }
  EXPECT_EQ(info, 0);
  return {w.begin(), w.end()};
}

/// Of T + shift S, by Jacobi's rotations, which find every eigenvalue of a scaled diagonally dominant matrix to a
/// relative accuracy.
Reals by_jacobi(const Matrix& ring, long double shift) {
  const std::size_t n = ring.d.size();
  Reals a = dense_ring(ring, 1.0L, 1.0L), w(n);
  for (std::size_t i = 0; i < n; ++i) {
    a[i * n + i] += shift * (std::abs(ring.e[(i + n - 1) % n]) + std::abs(ring.d[i]) + std::abs(ring.e[i]));
  }
  for (int sweep = 0; sweep < 10; ++sweep) {
    for (std::size_t p = 0; p < n; ++p) {
      for (std::size_t q = p + 1; q < n; ++q) {
        if (std::abs(a[p * n + q]) <= 1e-22L * std::sqrt(a[p * n + p] * a[q * n + q])) continue;
        const long double angle = std::atan(2 * a[p * n + q] / (a[q * n + q] - a[p * n + p])) / 2;
        const long double c = std::cos(angle), s = std::sin(angle);
        const auto rotate = [&](long double& x, long double& y) { y = s * std::exchange(x, c * x - s * y) + c * y; };
        for (std::size_t k = 0; k < n; ++k) rotate(a[p * n + k], a[q * n + k]);
        for (std::size_t k = 0; k < n; ++k) rotate(a[k * n + p], a[k * n + q]);
        a[p * n + q] = a[q * n + p] = 0;
      }
    }
  }
  for (std::size_t i = 0; i < n; ++i) w[i] = a[i * n + i];
  std::sort(w.begin(), w.end());
  return w;
}

template <class Scalar>
class Periodic : public testing::Test {
 protected:
  static void expect_uniform_ring(std::int64_t n, double e, double phase) {
    const Matrix ring = closed(toeplitz(n, 2, e), e);
    Reals expected(n);
    for (std::int64_t k = 0; k < n; ++k) expected[k] = 2 + 2 * e * std::cos((2 * std::acos(-1.0L) * k + phase) / n);
    std::sort(expected.begin(), expected.end());
    const long double tolerance = error_bound * precision_of<Scalar>.eps * (2 + 2 * std::abs(e));
    EXPECT_TRUE(are_near(bands_of<Scalar>(ring, {phase})[0], expected, tolerance))
        << "n = " << n << ", phase " << phase;
    if (phase != 0) return;
    for (const Sums sums : both_sums)
      EXPECT_TRUE(are_near(ring_spectrum<Scalar>(ring, sums), expected, tolerance)) << "n = " << n;
  }

  /// For a positive definite ring.
  static void expect_row_wise_bound(const Matrix& given) {
    const Matrix ring = rounded<Scalar>(given);
    const long double shift = error_bound * precision_of<Scalar>.eps;
    const Reals lowest = by_jacobi(ring, -shift), highest = by_jacobi(ring, shift);
    const std::vector<double> w = ring_spectrum<Scalar>(ring);
    for (std::size_t j = 0; j < w.size(); ++j) EXPECT_TRUE(lowest[j] <= w[j] && w[j] <= highest[j]) << "value " << j;
  }
};
TYPED_TEST_SUITE(Periodic, Scalars, );

// This includes order 1, where the corner counts twice, and order 2, where it adds to e.
TYPED_TEST(Periodic, TheUniformRingHasItsClosedForm) {
  for (const std::int64_t n : {1, 2, 3, 8, 33, 301}) {
    for (const double phase : {0.0, 0.75, -3.0}) this->expect_uniform_ring(n, n % 2 == 0 ? 0.25 : -1, phase);
  }
}

TYPED_TEST(Periodic, LargeUniformRing) {
  for (const double phase : {0.0, 1.0}) this->expect_uniform_ring(9001, -1, phase);
}

TYPED_TEST(Periodic, AgreesWithDenseSolvers) {
  const std::vector<double> phases = {0, 0.5, 2, -3.125};
  for (const char* family : {"uniform", "goe"}) {
    for (const std::int64_t n : {1, 2, 5, 90}) {
      Matrix ring = rounded<TypeParam>(closed(families::generate(family, n), n == 5 ? -7 : 0.375));
      if (n == 5) ring.e[2] = 0;
      const auto bands = bands_of<TypeParam>(ring, phases);
      // The dense solvers add an error of their own.
      const long double tolerance =
          (error_bound * precision_of<TypeParam>.eps + error_bound * precision_of<double>.eps) *
          (infinity_norm(rounded<TypeParam>(families::generate(family, n))) + 2 * std::abs(ring.e.back()));
      for (std::size_t k = 0; k < phases.size(); ++k) {
        EXPECT_TRUE(are_near(bands[k], by_lapack(ring, phases[k]), tolerance))
            << family << ", n = " << n << ", phase " << phases[k];
      }
      EXPECT_TRUE(are_identical(bands[0], ring_spectrum<TypeParam>(ring)));
    }
  }
}

TYPED_TEST(Periodic, KeepsTheRowWiseBound) {
  constexpr int n = 36;
  constexpr double decades = by_type<TypeParam>(18.0, 100.0);
  std::mt19937 random(5);
  for (int kind = 0; kind < 4; ++kind) {
    Matrix ring;
    for (int i = 0; i < n; ++i) {
      const double x = i / (n - 1.0),
                   depth[] = {x, 1 - std::abs(2 * x - 1), std::abs(2 * x - 1), random() % 100 / 100.0};
      ring.d.push_back(std::pow(10.0, -decades * depth[kind]));
    }
    for (int i = 0; i < n; ++i)
      ring.e.push_back((i % 3 == 0 ? -0.4 : 0.3) * std::sqrt(ring.d[i] * ring.d[(i + 1) % n]));
    SCOPED_TRACE(kind);
    this->expect_row_wise_bound(ring);
  }
}

TYPED_TEST(Periodic, KeepsItWhereAStrongCornerClosesAWeakChain) {
  constexpr double weak = by_type<TypeParam>(2e-4, 1e-10);
  for (const std::int64_t n : {6, 9, 14}) {
    for (std::int64_t small_row = 1; small_row + 1 < n; ++small_row) {
      Matrix chain = toeplitz(n, 0, weak);
      for (std::int64_t i = 0; i < n; ++i) chain.d[i] = i == small_row ? 3 * weak : 1 + std::sqrt(i / 3.0);
      SCOPED_TRACE(testing::Message() << "row " << small_row << " of " << n);
      this->expect_row_wise_bound(closed(chain, 0.9));
    }
  }
}

TYPED_TEST(Periodic, AZeroCornerGivesTheOpenChain) {
  for (const Matrix& chain : {families::generate("goe", 200), glued_copies(wilkinson(21), 3, 0)}) {
    EXPECT_TRUE(are_identical(ring_spectrum<TypeParam>(closed(chain, 0)), boundary_of<TypeParam>(chain).w));
  }
}

TYPED_TEST(Periodic, WorksAtBothEndsOfTheRange) {
  using Range = std::numeric_limits<TypeParam>;
  for (const double e : {Range::max() / 2.25, Range::min() / 64.0}) {
    const Matrix ring = rounded<TypeParam>(closed(toeplitz(4, 0, e), e));
    const long double top = 2.0L * ring.e[0];
    EXPECT_TRUE(are_near(ring_spectrum<TypeParam>(ring), {-top, 0, 0, top},
                         precision_of<TypeParam>.tolerance(toeplitz(4, 0, e))));
  }
}

TYPED_TEST(Periodic, BadInputLeavesTheOutputAlone) {
  const auto refuses = [](const Matrix& ring, ErrorCode code, const char* words) {
    const Arguments<TypeParam> a(ring);
    EXPECT_TRUE(fails_with(code, {words}, [&] { periodic_eigenvalues(ExecutionSpace(), a.d, a.e, a.w); }));
    EXPECT_TRUE(a.are_unwritten());
  };
  const double huge = std::numeric_limits<TypeParam>::max() / 1.9;
  refuses(toeplitz(9, 2, 1), ErrorCode::invalid_argument, "corner");
  refuses(closed(toeplitz(9, 2, 1), std::nan("")), ErrorCode::not_finite, "e 8");
  refuses(closed(toeplitz(9, std::nan(""), 1), 1), ErrorCode::not_finite, "d 0");
  refuses(closed(toeplitz(3, 0, huge), huge), ErrorCode::overflow, "overflows");
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"phases 1"}, [] {
    bands_of<TypeParam>(closed(toeplitz(9, 2, 1), 1), {0, std::nan("")});
  }));
  EXPECT_TRUE(ring_spectrum<TypeParam>({}).empty());
  EXPECT_TRUE(bands_of<TypeParam>(closed(toeplitz(9, 2, 1), 1), {}).empty());
}

}  // namespace
}  // namespace brdc::test

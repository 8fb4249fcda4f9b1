#include <api/batch_calls.hpp>
#include <api/hostile.hpp>
#include <brdc/subset.hpp>
#include <cstdlib>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <support/ring_judge.hpp>
#include <vectors/pairs.hpp>

namespace brdc::test {
namespace {

std::uint64_t number_from_environment(const char* name, std::uint64_t fallback) {
  const char* text = std::getenv(name);
  return text ? std::stoull(text) : fallback;
}

std::uint64_t hostile_count() { return number_from_environment("BRDC_HOSTILE_COUNT", 700); }

/// Calls check(seed) for the first of the seeds, and for one in every so many after it.
void for_each_seed(std::uint64_t stride, const std::function<void(std::uint64_t)>& check) {
  const std::uint64_t first = number_from_environment("BRDC_HOSTILE_SEED", 1);
  for (std::uint64_t seed = first; seed < first + hostile_count(); seed += stride) {
    SCOPED_TRACE("to repeat: BRDC_HOSTILE_SEED=" + std::to_string(seed) + " BRDC_HOSTILE_COUNT=1");
    check(seed);
  }
}

/// In the form of the files in api/finds.
std::string listing_of(const Matrix& matrix) {
  std::ostringstream text;
  text << std::setprecision(17) << matrix.d.size() << '\n';
  for (std::size_t i = 0; i < matrix.d.size(); ++i)
    text << i + 1 << ' ' << matrix.d[i] << ' ' << (i < matrix.e.size() ? matrix.e[i] : 0) << '\n';
  return text.str();
}

template <class Scalar>
class Hostile : public testing::Test {
 protected:
  /// The larger of `least` and the row-wise error of some call.
  using Measure = std::function<double(const Matrix& matrix, double least)>;

  /// The corner is like one of the couplings, or like a whole row.
  static Matrix hostile_ring(std::uint64_t seed) {
    Matrix ring = hostile_chain<Scalar>(seed).matrix;
    Draws draws(~seed);
    const std::int64_t n = std::min<std::int64_t>(ring.d.size(), 3 + draws.below(48)), row = draws.below(n - 1);
    const double corner =
        draws.one_in(2) ? ring.e[row] : static_cast<double>(row_scale(ring, row)) * draws.uniform(-1, 1);
    ring.d.resize(n);
    ring.e.resize(n);
    ring.e.back() = corner;
    return rounded<Scalar>(ring);
  }

  static double error_of_ring(const Matrix& ring, double least) {
    const std::vector<double> phases = {0, 2};
    const auto bands = bands_of<Scalar>(ring, phases);
    for (std::size_t k = 0; k < phases.size(); ++k)
      least = ring_error(ring, phases[k], bands[k], precision_of<Scalar>, least);
    return least;
  }

  /// Starts from the worst of some draws, and keeps each small change that does not lower the error.
  static void climb(const std::function<Matrix(std::uint64_t)>& draw, const Measure& error_of) {
    constexpr std::uint64_t starts = 50, steps_per_seed = 2, seeds_per_climb = 700;
    const std::uint64_t steps = steps_per_seed * (std::getenv("BRDC_HOSTILE_SEED") ? seeds_per_climb : hostile_count());
    double worst = 0;
    for_each_seed(seeds_per_climb, [&](std::uint64_t seed) {
      Draws draws(seed);
      Matrix best = draw(seed);
      double error = 0.1;
      for (std::uint64_t step = 0; step < steps; ++step) {
        const Matrix next = step < starts ? draw(seed + step) : mutated<Scalar>(best, draws);
        const double level = 0.995 * error, found = error_of(next, level);
        if (found > level) best = next;
        error = std::max(error, found);
      }
      EXPECT_LE(error, promised_bound) << listing_of(best);
      worst = std::max(worst, error);
    });
    std::cout << "the worst row-wise error is " << worst << '\n';
  }
};
TYPED_TEST_SUITE(Hostile, Scalars, );

TYPED_TEST(Hostile, GeneratedMatricesKeepTheBound) {
  for_each_seed(1, [](std::uint64_t seed) {
    for (const NamedMatrix& drawn : {hostile_matrix<TypeParam>(seed), hostile_chain<TypeParam>(seed)})
      EXPECT_TRUE(is_solved<TypeParam>(drawn.matrix)) << drawn.name;
    EXPECT_TRUE(is_solved<TypeParam>(terraced_matrix<TypeParam>(seed))) << "terraces";
  });
}

TYPED_TEST(Hostile, ChainsGiveTheirRows) {
  for_each_seed(4, [](std::uint64_t seed) {
    const auto [name, matrix] = hostile_chain<TypeParam>(seed);
    const auto n = static_cast<std::int64_t>(matrix.d.size());
    EXPECT_TRUE(is_boundary_of<TypeParam>(matrix, boundary_of<TypeParam>(matrix))) << name;
    EXPECT_TRUE(gives_rows<TypeParam>(matrix, {0, n / 2, n - 1}, Sums::automatic)) << name;
  });
}

TYPED_TEST(Hostile, ChainsGiveSubsetsAndEigenvectors) {
  for_each_seed(4, [](std::uint64_t seed) {
    const auto [name, matrix] = hostile_chain<TypeParam>(seed);
    const auto n = static_cast<std::int64_t>(matrix.d.size());
    Draws draws(seed);
    // Few values are found by multisection, and many are picked from the full solve.
    const std::int64_t count = draws.one_in(2) ? 1 + n / 64 : 1 + draws.below(n), begin = draws.below(n - count + 1);
    const Arguments<TypeParam> a(matrix);
    const Vector<TypeParam> w("w", count);
    eigenvalues_by_index(ExecutionSpace(), a.d, a.e, begin, begin + count, w);
    const RowWiseJudge judge(matrix, precision_of<TypeParam>);
    std::int64_t index = begin;
    for (const double value : to_vector(w)) EXPECT_TRUE(judge.accepts(index++, value, value, error_bound)) << name;
    EXPECT_TRUE(gives_pairs(convert<TypeParam>(matrix), begin, begin + count)) << name;
  });
}

TYPED_TEST(Hostile, BatchesOfChainsKeepTheBound) {
  constexpr std::uint64_t batch = 20;
  for_each_seed(5 * batch, [](std::uint64_t seed) {
    std::vector<Matrix> ragged, uniform;
    const std::size_t order = 3 + seed % 47;
    for (std::uint64_t k = 0; k < batch; ++k) {
      const Matrix& chain = ragged.emplace_back(hostile_chain<TypeParam>(seed + k).matrix);
      Matrix& part =
          uniform.emplace_back(glued_copies(chain, 1 + static_cast<int>(order / chain.d.size()), chain.e[0]));
      part.d.resize(order);
      part.e.resize(order - 1);
    }
    EXPECT_TRUE(solves_ragged<TypeParam>(ragged, Sums::automatic));
    EXPECT_TRUE((solves_uniform<TypeParam, Kokkos::LayoutRight>(uniform, order - 1, Sums::automatic)));
  });
}

TYPED_TEST(Hostile, RingsKeepTheBound) {
  for_each_seed(2, [](std::uint64_t seed) {
    const Matrix ring = TestFixture::hostile_ring(seed);
    EXPECT_LE(TestFixture::error_of_ring(ring, error_bound), error_bound) << listing_of(ring);
  });
}

TYPED_TEST(Hostile, ClimbsOnValuesKeepTheBound) {
  this->climb([](std::uint64_t seed) { return hostile_chain<TypeParam>(seed).matrix; },
              [](const Matrix& matrix, double least) {
                return RowWiseJudge(matrix, precision_of<TypeParam>).error(spectrum<TypeParam>(matrix), 1, least);
              });
}

// With rows, a small matrix takes another route through the leaves.
TYPED_TEST(Hostile, ClimbsWithBoundaryRowsKeepTheBound) {
  this->climb([](std::uint64_t seed) { return hostile_chain<TypeParam>(seed).matrix; },
              [](const Matrix& matrix, double least) {
                return RowWiseJudge(matrix, precision_of<TypeParam>).error(boundary_of<TypeParam>(matrix).w, 1, least);
              });
}

TYPED_TEST(Hostile, ClimbsOnRingsKeepTheBound) { this->climb(TestFixture::hostile_ring, TestFixture::error_of_ring); }

TYPED_TEST(Hostile, MatricesThatWereFoundInLongRuns) {
  const std::vector<Matrix> finds = hostile_finds<TypeParam>();
  for (std::size_t k = 0; k < finds.size(); ++k) EXPECT_TRUE(is_solved<TypeParam>(finds[k])) << "matrix " << k;
}

TYPED_TEST(Hostile, MatricesThatGaveWrongValues) {
  const std::vector<std::string> in_float = {"one-newton-step-float", "singular-pair-float"};
  const std::vector<std::string> in_double = {"one-newton-step",      "rounding", "singular-pair",    "split-in-leaf",
                                              "split-in-leaf-norm-5", "trial",    "trial-unpolished", "weak-bond",
                                              "zero-diagonal"};
  for (const std::string& name : std::is_same_v<TypeParam, float> ? in_float : in_double) {
    Matrix matrix = stored_find(name);
    matrix.e.pop_back();
    EXPECT_TRUE(is_solved<TypeParam>(matrix)) << name;
    EXPECT_TRUE(is_boundary_of<TypeParam>(matrix, boundary_of<TypeParam>(matrix))) << name;
  }
  EXPECT_LE(this->error_of_ring(rounded<TypeParam>(stored_find("ring")), error_bound), error_bound);
}

// Two small rows at the end of a leaf mix, and so show the errors that QL leaves in BHI.
TEST(Leaves, KeepAMarginOnTheWorstStretchesOfLargeRandomMatrices) {
  constexpr std::int64_t order = 256;
  for (const auto& [seed, first] : {std::pair{30, 778240}, {89, 547584}}) {
    const Matrix whole = families::generate("normal", 1048576, seed);
    const Matrix stretch{{whole.d.begin() + first, whole.d.begin() + first + order},
                         {whole.e.begin() + first, whole.e.begin() + first + order - 1}};
    EXPECT_LE(row_wise_error(stretch, spectrum<double>(stretch)), 12) << "seed " << seed;
  }
}

TEST(LargeMerges, KeepTheBoundWhereLargeRowsCancel) {
  for (std::uint64_t seed = 1; seed <= 24; ++seed)
    EXPECT_TRUE(is_solved<double>(matrix_with_islands(seed))) << "seed " << seed;
}

TEST(Matrices, HaveTheSpectrumThatWasPrescribed) {
  const std::vector<double> values = {-3, -1, 0, 0.5, 0.501, 2, 7};
  const Matrix matrix = with_spectrum(values, {1, 2, 3, 0.1, 1, 1, 5});
  EXPECT_TRUE(are_spectra_of(matrix, {values}, precision_of<double>));
  EXPECT_EQ(std::count(matrix.e.begin(), matrix.e.end(), 0.0), 0);
}

TEST(RingJudge, MeasuresAKnownError) {
  constexpr double eps = std::numeric_limits<double>::epsilon(), phase = 0.75;
  for (const std::int64_t n : {1, 2, 3, 4, 9}) {
    const Matrix ring{std::vector<double>(n, 0), std::vector<double>(n, 0.5)};  // each row has the scale 1
    std::vector<double> w(n);
    for (std::int64_t k = 0; k < n; ++k) w[k] = static_cast<double>(std::cos((2 * std::acos(-1.0L) * k + phase) / n));
    std::sort(w.begin(), w.end());
    EXPECT_LE(ring_error(ring, phase, w, precision_of<double>, 0.01), 0.3) << "n = " << n;
    w[n / 2] += 20 * eps;
    EXPECT_NEAR(ring_error(ring, phase, w, precision_of<double>, 0.01), 20, 0.3) << "n = " << n;
  }
}

}  // namespace
}  // namespace brdc::test

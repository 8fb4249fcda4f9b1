// What must hold for any matrix, on seeded random ones. None of it needs a reference.

#include <api/calls.hpp>
#include <numeric>

namespace brdc::test {
namespace {

template <class Scalar>
class Properties : public testing::Test {
 protected:
  /// Calls check(matrix, sums, its spectrum, the error bound).
  static void for_seeded_matrices(
      const std::function<void(Matrix, Sums, std::vector<long double>, long double)>& check) {
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
      const auto family = families::names[seed % families::names.size()];
      const Matrix matrix = rounded<Scalar>(with_random_signs(families::generate(family, 53 * seed, seed), seed));
      for (const Sums sums : both_sums) {
        SCOPED_TRACE(testing::Message() << family << ", seed " << seed << ", " << name_of(sums));
        check(matrix, sums, widen<long double>(spectrum<Scalar>(matrix, sums)), precision_of<Scalar>.tolerance(matrix));
      }
    }
  }
};
TYPED_TEST_SUITE(Properties, Scalars, );

TYPED_TEST(Properties, AShiftMovesTheSpectrum) {
  this->for_seeded_matrices([](Matrix matrix, Sums sums, std::vector<long double> w, long double bound) {
    for (double& entry : matrix.d) entry -= 3;
    for (long double& value : w) value -= 3;
    EXPECT_TRUE(are_near(spectrum<TypeParam>(matrix, sums), w, bound + precision_of<TypeParam>.tolerance(matrix)));
  });
}

TYPED_TEST(Properties, APowerOfTwoScalesTheSpectrumExactly) {
  this->for_seeded_matrices([](const Matrix& matrix, Sums sums, std::vector<long double> w, long double /*bound*/) {
    for (long double& value : w) value *= 0x1p40;
    EXPECT_TRUE(are_near(spectrum<TypeParam>(scaled(matrix, 0x1p40), sums), w, 0));
  });
}

TYPED_TEST(Properties, ANegativeFactorMirrorsTheSpectrum) {
  this->for_seeded_matrices([](const Matrix& matrix, Sums sums, std::vector<long double> w, long double bound) {
    for (long double& value : w) value *= -3;
    EXPECT_TRUE(are_near(spectrum<TypeParam>(scaled(matrix, -3), sums), {w.rbegin(), w.rend()}, 2 * 3 * bound));
  });
}

TYPED_TEST(Properties, ReversalKeepsTheSpectrum) {
  this->for_seeded_matrices([](const Matrix& matrix, Sums sums, const std::vector<long double>& w, long double bound) {
    const Matrix reversed{{matrix.d.rbegin(), matrix.d.rend()}, {matrix.e.rbegin(), matrix.e.rend()}};
    EXPECT_TRUE(are_near(spectrum<TypeParam>(reversed, sums), w, 2 * bound));
  });
}

TYPED_TEST(Properties, TheSignsOfEDoNotMatter) {
  this->for_seeded_matrices([](const Matrix& matrix, Sums sums, const std::vector<long double>& w, long double bound) {
    EXPECT_TRUE(are_near(spectrum<TypeParam>(with_random_signs(matrix, 99), sums), w, 2 * bound));
  });
}

// The mean error is held to an eighth of the bound on a single one, so that this test sees a bias.
TYPED_TEST(Properties, TheSumIsTheTrace) {
  this->for_seeded_matrices([](const Matrix& matrix, Sums, const std::vector<long double>& w, long double bound) {
    const long double trace = std::accumulate(matrix.d.begin(), matrix.d.end(), 0.0L);
    EXPECT_LE(std::abs(std::accumulate(w.begin(), w.end(), 0.0L) - trace) / w.size(), bound / 8);
  });
}

TYPED_TEST(Properties, ALeadingBlockInterlaces) {
  this->for_seeded_matrices([](Matrix matrix, Sums sums, const std::vector<long double>& w, long double bound) {
    matrix.d.pop_back();
    matrix.e.pop_back();
    const auto inner = spectrum<TypeParam>(matrix, sums);
    for (std::size_t k = 0; k < inner.size(); ++k) {
      ASSERT_TRUE(w[k] - 2 * bound <= inner[k] && inner[k] <= w[k + 1] + 2 * bound) << "value " << k;
    }
  });
}

}  // namespace
}  // namespace brdc::test

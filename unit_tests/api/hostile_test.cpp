#include <api/calls.hpp>
#include <api/hostile.hpp>
#include <cstdlib>

namespace brdc::test {
namespace {

std::uint64_t number_from_environment(const char* name, std::uint64_t fallback) {
  const char* text = std::getenv(name);
  return text ? std::stoull(text) : fallback;
}

template <class Scalar>
class Hostile : public testing::Test {};
TYPED_TEST_SUITE(Hostile, Scalars, );

TYPED_TEST(Hostile, GeneratedMatricesKeepTheBound) {
  const std::uint64_t first_seed = number_from_environment("BRDC_HOSTILE_SEED", 1);
  const std::uint64_t count = number_from_environment("BRDC_HOSTILE_COUNT", 700);
  for (std::uint64_t seed = first_seed; seed < first_seed + count; ++seed) {
    const NamedMatrix drawn = hostile_matrix<TypeParam>(seed);
    SCOPED_TRACE("to repeat: BRDC_HOSTILE_SEED=" + std::to_string(seed) + " BRDC_HOSTILE_COUNT=1");
    EXPECT_TRUE(is_solved<TypeParam>(drawn.matrix)) << drawn.name;
    EXPECT_TRUE(is_solved<TypeParam>(terraced_matrix<TypeParam>(seed))) << "terraces";
  }
}

TYPED_TEST(Hostile, MatricesThatWereFoundInLongRuns) {
  const std::vector<Matrix> finds = hostile_finds<TypeParam>();
  for (std::size_t k = 0; k < finds.size(); ++k) EXPECT_TRUE(is_solved<TypeParam>(finds[k])) << "matrix " << k;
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

}  // namespace
}  // namespace brdc::test

#include <families/random.hpp>
#include <sturm/cases.hpp>
#include <support/graded.hpp>
#include <vectors/pairs.hpp>

namespace brdc::test {
namespace {

TEST(Judges, RejectWrongPairs) {
  const Matrix matrix{{1, 1, 2}, {0, 0}};
  const auto accepts = [&](const Eigensystem& pairs) {
    return bool(are_pairs_of(matrix, 0, pairs, precision_of<double>));
  };
  EXPECT_TRUE(accepts({{1, 1}, {1, 0, 0, 0, 1, 0}}));
  EXPECT_FALSE(accepts({{1, 2}, {1, 0, 0, 0, 0, 1}}));
  EXPECT_FALSE(accepts({{1, 1}, {1, 0, 0, 0, -1, 0}}));
  EXPECT_FALSE(accepts({{1, 1}, {1, 0, 0, 1e-13, 1, 0}}));
  EXPECT_FALSE(accepts({{1, 1}, {1, 0, 0, 0, 1, 1e-13}}));
  EXPECT_FALSE(accepts({{1, 1}, {1, 0, 0, 0, 1, NAN}}));
  const double last[] = {0, 0.6, 0.8};
  EXPECT_NEAR(distance_from_eigenvector(matrix, 2, last), std::sqrt(0.4), 1e-15);
}

template <class Scalar>
class Vectors : public testing::Test {};
TYPED_TEST_SUITE(Vectors, Scalars, );

TYPED_TEST(Vectors, KeepThePromiseOnHardMatrices) {
  for (const auto& [name, matrix] : hard_matrices<TypeParam>()) {
    const auto n = static_cast<std::int64_t>(matrix.d.size());
    EXPECT_TRUE(gives_pairs(matrix, n / 2, n)) << name;
    EXPECT_TRUE(gives_pairs(matrix, 0, 1 + n / 40)) << name;
  }
}

TYPED_TEST(Vectors, KeepThePromiseOnGradedMatrices) {
  for (const Grading& grading : all_gradings(by_type<TypeParam>(1e20, 1e200), 7)) {
    EXPECT_TRUE(gives_pairs(convert<TypeParam>(graded(toeplitz(20, 2, 1), grading)), 0, 20)) << grading.name();
  }
}

TEST(LargeClusters, OfRepeatedValuesMayBeCutAnywhere) {
  for (const double glue : {0.0, 1e-30, 1e-14, 1e-7, 1e14}) {
    const Matrix matrix = glued_copies(wilkinson(21), 30, glue);
    EXPECT_TRUE(gives_pairs(matrix, 530, 630)) << glue;
    EXPECT_TRUE(gives_pairs(matrix, 17, 44)) << glue;
  }
}

// Each value is too close to the next to tell their vectors apart, and the chain is too long to mix them all.
TEST(LargeClusters, MayBeLongChains) {
  families::Random random(1);
  for (const double width : {30.0, 100.0, 400.0}) {
    for (const double coupling : {0.01, 1.0, 30.0}) {
      Matrix matrix = toeplitz(200, 1, coupling * 0x1p-52);
      for (double& d : matrix.d) d += width * 0x1p-52 * random.unit();
      EXPECT_TRUE(gives_pairs(matrix, 0, 200)) << width << ", " << coupling;
    }
  }
}

TEST(LargeInputs, HaveTheLowStatesOfTheReference) {
  for (const auto& [name, matrix, lowest] : graded_inputs()) {
    for (const std::size_t end : {std::size_t{3}, std::min<std::size_t>(matrix.d.size(), 40)}) {
      const Eigensystem pairs = pairs_of(matrix, 0, end);
      EXPECT_TRUE(are_pairs_of(matrix, 0, pairs, precision_of<double>)) << name;
      for (std::size_t j = 0; j < std::min<std::size_t>(end, 6); ++j) {
        EXPECT_LE(distance_from_eigenvector(matrix, j, &pairs.vectors[j * matrix.d.size()]), 1e-9) << name << ", " << j;
      }
    }
  }
}

// Beside the norm all low values are equal, and those of the two wells are equal in every digit.
TEST(TwinWells, KeepTheirLevelsApartBehindAHighWall) {
  const Matrix well = toeplitz(20, 2, -1);
  const Matrix matrix = joined(joined(well, -1, toeplitz(3, 1e30, -1)), -1, well);
  const Eigensystem pairs = pairs_of(matrix, 0, 6);
  EXPECT_TRUE(are_pairs_of(matrix, 0, pairs, precision_of<double>));
  for (int j = 0; j < 6; ++j) {
    double upper = 0, lower = 0;
    for (int i = 0, level = j / 2 + 1; i < 20; ++i) {
      const double exact = std::sqrt(2.0 / 21) * std::sin((i + 1) * level * std::acos(-1.0) / 21);
      upper += exact * pairs.vectors[j * 43 + i];
      lower += exact * pairs.vectors[j * 43 + 23 + i];
    }
    EXPECT_NEAR(upper * upper + lower * lower, 1, 1e-14) << j;
  }
}

TEST(LargeInputs, GiveTheSlepianTapers) {
  const std::int64_t n = 166800;
  const Matrix matrix = slepian(n);
  const Eigensystem pairs = pairs_of(matrix, n - 8, n);
  EXPECT_TRUE(are_pairs_of(matrix, n - 8, pairs, precision_of<double>));
  for (int j = 0; j < 8; ++j) EXPECT_LE(distance_from_eigenvector(matrix, n - 8 + j, &pairs.vectors[j * n]), 1e-6) << j;
}

}  // namespace
}  // namespace brdc::test

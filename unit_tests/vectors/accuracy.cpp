#include <families/random.hpp>
#include <numeric>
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

// Fourteen values lie within 40 eps of the norm from zero, some in small rows and some by cancellation in large ones.
// Inverse iteration among them can magnify errors, which then reach the vectors of distant values.
TEST(MixedScales, LeaveNoErrorsForDistantVectors) {
  const Matrix matrix{{9.086901551166759e-13, 9.086901551166759e-13,  0,
                       63.94338506216718,     2.2184818240153244e-16, 9.089120032990771e-13,
                       63.94338506216809,     63.94338506216718,      3.028967183722252e-13,
                       3.029706677663591e-13, 1.050884096313269e-30,  63.94338506216718,
                       106.57230843694532,    42.62892337477873,      42.62892337477842,
                       63.94338506216718,     21.314461687389976,     0,
                       3.028967183722252e-13, 42.62892337477842,      42.62892337477811,
                       42.62892337477811},
                      {9.086901551166759e-13, 7.88163072234952e-31,  7.394939413384405e-17, 63.94338506216718,
                       2.218481824015322e-16, 9.086901551166759e-13, 63.94338506216718,     2.6272102407831727e-31,
                       3.028967183722252e-13, 7.394939413384405e-17, 5.254420481566345e-31, 63.94338506216718,
                       42.62892337477811,     6.057934367444504e-13, 42.62892337477811,     21.314461687389056,
                       9.086901551166763e-13, 7.88163072234952e-31,  3.028967183722252e-13, 42.62892337477811,
                       7.88163072234952e-31}};
  for (int begin = 0; begin < 14; ++begin) EXPECT_TRUE(gives_pairs(matrix, begin, 22));
}

// Chains of springs of a few very unlike strengths have many such clusters.
TEST(LargeClusters, OfUnlikeSpringsKeepThePromise) {
  families::Random random(1);
  for (int draw = 0; draw < 300; ++draw) {
    const double strengths[] = {1, 2, std::pow(1e-18, random.unit()), std::pow(1e-33, random.unit())};
    Matrix matrix = toeplitz(40, 0, 0);
    for (int i = 0; i < 39; ++i) {
      matrix.e[i] = strengths[static_cast<int>(4 * random.unit())];
      matrix.d[i] += matrix.e[i];
      matrix.d[i + 1] += matrix.e[i];
    }
    EXPECT_TRUE(gives_pairs(matrix, 0, 40)) << draw;
  }
}

// A queue with 100 places, symmetrised. The squares of its top vector are the chances 0.9 / 10^i of each length.
TEST(SmallEntries, OfAQueueSurviveOtherVectors) {
  Matrix queue = toeplitz(100, -11, std::sqrt(10.0));
  queue.d.front() = -1;
  queue.d.back() = -10;
  for (const int begin : {99, 98, 80}) {
    EXPECT_NEAR(std::pow(pairs_of(queue, begin, 100).vectors.back(), 2) / 9e-100, 1, 1e-12) << begin;
  }
}

TYPED_TEST(Vectors, InALargeSetAreAsTheyWouldBeAloneUnlessTheyOverlap) {
  for (const Matrix& given : {families::generate("uniform", 64), families::generate("goe", 64), wilkinson(41),
                              joined(wilkinson(21), 1e-9, toeplitz(20, 5, 1))}) {
    const auto matrix = convert<TypeParam>(given);
    const auto n = static_cast<std::int64_t>(matrix.d.size());
    const Eigensystem all = pairs_of(matrix, 0, n);
    std::vector<Eigensystem> alone(n);
    for (std::int64_t j = 0; j < n; ++j) alone[j] = pairs_of(matrix, j, j + 1);
    std::int64_t compared = 0;
    for (std::int64_t j = 0; j < n; ++j) {
      EXPECT_EQ(all.values[j], alone[j].values[0]);
      const std::vector<double>& v = alone[j].vectors;
      const auto overlaps = [&](const Eigensystem& other) {
        return std::abs(std::inner_product(v.begin(), v.end(), other.vectors.begin(), 0.0L)) >
               70 * precision_of<TypeParam>.eps;
      };
      if (std::count_if(alone.begin(), alone.end(), overlaps) > 1) continue;
      EXPECT_TRUE(std::equal(v.begin(), v.end(), all.vectors.begin() + j * n)) << n << ", " << j;
      ++compared;
    }
    EXPECT_GT(compared, n / 8);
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

// The last value stands a little apart from a chain. A wide filter for the chain must not take a part of its vector.
TEST(Chains, LeaveTheVectorOfAValueBesideThem) {
  const Matrix matrix{
      {1.046823767266202,  1.046823767266202,      1.0468237672662015,   1.0468237672662033,     1.0468237672662017,
       1.046823767266202,  1.0468237672662015,     1.0468237672662017,   1.0468237672662122,     1.0468237672662015,
       1.0468237672662015, 1.0468237672662015,     1.0468237672662015,   1.0468237672662015,     1.046823767266202,
       1.0468237672662015, 1.0468237672662017,     1.046823767266202,    1.046823767266202,      1.0468237672662017,
       1.046823767266202,  1.046823767266202,      5.88273587485838e-16, 1.0468237672662015,     1.0468237672662017,
       1.0468237672662029, 1.046823767266253,      1.046823767266202,    1.4479581807123658e-15, 5.819032035506775e-15,
       1.0468237698367,    1.0468237672662017,     1.0468237672662122,   4.0483249537178014e-15, 1.0468237672662113,
       1.0468237672662017, 2.9097125208965215e-15, 1.0468237672661975,   2.9097125208965507e-15},
      {2.909712520896506e-15,  1.1219347851313328e-14, 1.9055909982873067e-14, 2.909712520896313e-15,
       2.9111567704338218e-15, 1.2505258181347928e-15, 2.9097125208965215e-15, 2.892491733960104e-15,
       2.911129332425366e-15,  2.909712520896479e-15,  2.9097125204557258e-15, 2.9097125397979775e-15,
       2.909712520896482e-15,  2.9097125207980165e-15, 2.9097125221317807e-15, 2.909712520896484e-15,
       2.909712520896436e-15,  2.909718989687134e-15,  2.9097125208965913e-15, 3.0670799207609105e-15,
       2.9131696723098558e-15, 1.1185171865399369e-14, 1.6649322684091016e-14, 2.9097125170128114e-15,
       1.664944740030849e-14,  2.909712520896479e-15,  2.9097125170128114e-15, 2.9097125170128114e-15,
       1.4394810268687824e-15, 5.19329124224361e-29,   2.909356681780699e-15,  2.9097125208964837e-15,
       1.4141001633705871e-15, 1.9601360744494743e-15, 2.9009075160873364e-15, 2.9097125208965645e-15,
       2.6476171297975707e-15, 1.7087963127559658e-15}};
  EXPECT_TRUE(gives_pairs(matrix, 0, 39));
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

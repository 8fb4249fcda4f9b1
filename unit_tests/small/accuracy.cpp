// Subsets of small matrices are right by every route.

#include <api/hostile.hpp>
#include <cstdlib>
#include <small/padded.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class Small : public testing::Test {
 protected:
  /// A team of a host's threads is slow at its barriers, so it takes only every few matrices.
  static void expect_solved(const std::vector<Matrix>& matrices, std::int64_t begin, std::int64_t end,
                            std::size_t team_step = 1) {
    std::vector<Matrix> some;
    for (std::size_t m = 0; m < matrices.size(); m += team_step) some.push_back(matrices[m]);
    for (const Route route : all_routes) {
      for (const bool vectors : {false, true}) {
        EXPECT_TRUE(Padded<Scalar>(route == Route::team ? some : matrices, {begin, end, vectors}).is_solved_by(route))
            << "from " << begin << (vectors ? ", with vectors" : "");
      }
    }
  }
};
TYPED_TEST_SUITE(Small, Scalars, );

TYPED_TEST(Small, EveryKernel) {
  const std::vector<Matrix> matrices{families::generate("goe", 12), glued_copies(wilkinson(5), 2, 0),
                                     toeplitz(7, 0, 1)};
  this->expect_solved(matrices, 1, 4);
  this->expect_solved(matrices, 0, to_last);
}

TYPED_TEST(Small, FamiliesGiveAnyRange) {
  std::vector<Matrix> matrices{wilkinson(41), clement(30), toeplitz(33, 1000, 1)};
  for (const auto& name : families::names)
    matrices.push_back(with_random_signs(families::generate(name, 30 + 7 * matrices.size()), 1));
  this->expect_solved(matrices, 0, 3);
  this->expect_solved(matrices, 11, 22, 3);
  this->expect_solved(matrices, 29, to_last, 3);
  this->expect_solved(matrices, 0, to_last, 9);
}

TYPED_TEST(Small, TheLeastOrdersAndEmptyRangesWork) {
  const std::vector<Matrix> matrices{{},         toeplitz(1, 0), toeplitz(1, -3), toeplitz(2, 0, 0), toeplitz(2, 1, 1),
                                     toeplitz(3)};
  this->expect_solved(matrices, 0, to_last);
  this->expect_solved(matrices, 0, 0);
}

TYPED_TEST(Small, LargeOrdersAreRightToo) {
  this->expect_solved({families::generate("goe", 3001), toeplitz(2000)}, 1500, 1503);
  EXPECT_TRUE(Padded<TypeParam>({families::generate("uniform", 700)}, {0, to_last, false}).is_solved_by(Route::serial));
}

TYPED_TEST(Small, ScalesMayReachBothEndsOfTheRange) {
  using Numbers = std::numeric_limits<TypeParam>;
  const Matrix matrix = families::generate("uniform", 9), tiny = scaled(matrix, Numbers::min()),
               huge = scaled(toeplitz(9, 1, 1), Numbers::max() / 3.0);
  this->expect_solved({tiny, huge, joined(tiny, 0, huge)}, 0, to_last);
  this->expect_solved({tiny, huge, joined(huge, 0, tiny)}, 2, 5);
}

TYPED_TEST(Small, ADiagonalMatrixIsExact) {
  for (const Route route : all_routes) {
    const Padded<TypeParam> batch({{{3, 0, -0x1p-70, 3, 0x1p90}, {0, 0, 0, 0}}}, {0, to_last, false});
    batch.solve(route);
    EXPECT_EQ(batch.written()[0].values, (std::vector<double>{-0x1p-70, 0, 3, 3, 0x1p90}));
  }
}

// The edge state of a chain whose bonds alternate. Its closed form is good to 4^-n.
TYPED_TEST(Small, AZeroDiagonalKeepsItsTinyValues) {
  constexpr int n = 60;
  Matrix chain = toeplitz(n, 0, 1);
  for (int i = 0; i < n - 1; i += 2) chain.e[i] = 0.25;
  for (const Route route : all_routes) {
    const Padded<TypeParam> batch({chain}, {n / 2, n / 2 + 1, false});
    batch.solve(route);
    EXPECT_NEAR(batch.written()[0].values[0] / (std::pow(0.25, n / 2) * 15 / 16), 1,
                100 * std::numeric_limits<TypeParam>::epsilon());
  }
}

TYPED_TEST(Small, HostileMatricesKeepTheBounds) {
  const char* const asked = std::getenv("BRDC_HOSTILE_COUNT");
  const int count = asked ? std::atoi(asked) : 300;
  constexpr int together = 50;
  for (int first = 0; first < count; first += together) {
    SCOPED_TRACE(testing::Message() << "seeds from " << first);
    std::vector<Matrix> matrices;
    for (int seed = first; seed < std::min(first + together, count); ++seed) {
      const Matrix other = hostile_matrix<TypeParam>(seed).matrix;
      matrices.push_back(seed % 2 == 0 && other.d.size() >= 3 && other.d.size() <= 130
                             ? other
                             : hostile_chain<TypeParam>(seed).matrix);
    }
    this->expect_solved(matrices, 0, 3, 10);
    EXPECT_TRUE(Padded<TypeParam>(matrices, {0, to_last, true})
                    .is_solved_by(first % 100 == 0 ? Route::serial : Route::host_call));
  }
}

}  // namespace
}  // namespace brdc::test

#include <brdc/singular_values.hpp>
#include <families/random.hpp>
#include <support/matrices.hpp>
#include <support/verdicts.hpp>
#include <support/views.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class SingularValues : public testing::Test {
 protected:
  /// Entry k of the two bands in turns is entry(k).
  template <class Entry>
  static families::Matrix<Scalar> bands_of(int n, Entry entry) {
    families::Matrix<Scalar> bands;
    for (int k = 0; k < 2 * n - 1; ++k) (k % 2 == 0 ? bands.d : bands.e).push_back(static_cast<Scalar>(entry(k)));
    return bands;
  }

  /// Judges them by Sturm counts in long double.
  static std::vector<Scalar> checked_values(const families::Matrix<Scalar>& bands) {
    const auto values = to_view(bands.d);
    singular_values(ExecutionSpace(), values, to_view(bands.e), values);
    std::vector<Scalar> s = to_vector(values);
    if (!s.empty()) {
      EXPECT_EQ(first_wrong_singular_value(convert<double>(bands), widen(s), precision_of<Scalar>), -1);
    }
    return s;
  }
};
TYPED_TEST_SUITE(SingularValues, Scalars, );

TYPED_TEST(SingularValues, OfRandomMatricesAreRelativelyRight) {
  families::Random random(1);
  for (const int n : {0, 1, 2, 3, 17, 50, 51, 400}) {
    for (const double power : {1.0, 8.0, by_type<TypeParam>(20.0, 200.0)}) {
      SCOPED_TRACE(n + power / 1000);
      this->checked_values(this->bands_of(n, [&](int k) { return (k % 3 - 0.9) * std::pow(random.unit(), power); }));
    }
  }
}

TYPED_TEST(SingularValues, OfGradedMatricesAreRelativelyRightAtAnyScale) {
  const double ratio = by_type<TypeParam>(0.7, 0.02);
  for (const double scale : {1.0, 0x1p-20, std::numeric_limits<TypeParam>::max() / 4.0}) {
    this->checked_values(this->bands_of(70, [&](int k) { return scale * std::pow(ratio, k); }));
    this->checked_values(this->bands_of(70, [&](int k) { return scale * std::pow(ratio, 138 - k); }));
  }
  // No entry is small here, but the last value is about 2^-69.
  EXPECT_NEAR(this->checked_values(this->bands_of(70, [](int k) { return 1 + k % 2; })).back() / 0x1.8p-70, 1, 1e-4);
}

TYPED_TEST(SingularValues, OfARankDeficientMatrixEndInExactZeros) {
  families::Random random(2);
  auto bands = this->bands_of(90, [&](int) { return 1 + random.unit(); });
  bands.d[10] = bands.d[60] = bands.d[89] = bands.e[40] = 0;
  const auto s = this->checked_values(bands);
  EXPECT_GT(s[87], 0);
  EXPECT_TRUE(are_identical<TypeParam>({s[88], s[89]}, {0, 0}));
  EXPECT_EQ(this->checked_values(toeplitz<TypeParam>(5, 0, 0)), std::vector<TypeParam>(5));
}

TYPED_TEST(SingularValues, NameABadArgumentAndLeaveTheOutput) {
  auto bands = toeplitz<TypeParam>(9);
  const auto s = to_view(bands.d);
  const auto call = [&] { singular_values(ExecutionSpace(), to_view(bands.d), to_view(bands.e), s); };
  bands.d[4] = bands.e[4] = std::numeric_limits<TypeParam>::max();
  EXPECT_TRUE(fails_with(ErrorCode::overflow, {"overflows"}, call));
  bands.e[5] = NAN;
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"above 5"}, call));
  bands.d[2] = INFINITY;
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"diagonal 2"}, call));
  bands.e.pop_back();
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"above has 7 entries"}, call));
  EXPECT_EQ(to_vector(s), toeplitz<TypeParam>(9).d);
}

}  // namespace
}  // namespace brdc::test

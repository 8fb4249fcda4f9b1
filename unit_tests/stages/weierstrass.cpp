// The step that finishes all values of a leaf at once.

#include <brdc/impl/solver/leaf_weierstrass.hpp>
#include <stages/lone_merge.hpp>
#include <support/matrices.hpp>

namespace brdc::test {
namespace {

/// One step on the values of a matrix with a norm near 1, padded to `order` rows. Returns whether they were proved.
bool weierstrass_proves(const Matrix& matrix, std::vector<double>& values, int order = 0) {
  using P = impl::PackOf<double, StageShape>;
  constexpr int capacity = StageShape::largest_leaf;
  const auto size = static_cast<int>(values.size());
  P d[capacity], squared_above[capacity], x[capacity];
  for (int i = 0; i < capacity; ++i) {
    d[i] = i < size ? matrix.d[i] : impl::leaf_padding;
    x[i] = i < size ? values[i] : impl::leaf_padding;
    squared_above[i] = 0 < i && i < size ? matrix.e[i - 1] * matrix.e[i - 1] : 0;
  }
  const auto lanes = impl::finish_by_weierstrass<capacity>(std::max(order, size), d, squared_above, P(eps<double>), x);
  for (int i = 0; i < size; ++i) values[i] = x[i][0];
  return any(lanes);
}

std::vector<double> values_off_by(const Matrix& matrix, double error) {
  std::vector<double> values(matrix.d.size());
  for (int j = 0; j < static_cast<int>(values.size()); ++j) values[j] = bisect(matrix, j) + (j % 3 - 1) * error;
  return values;
}

TEST(Weierstrass, FinishesRoughValuesWithTheSameBitsUnderAnyPadding) {
  const Matrix matrix = scaled(families::generate("hermite", 13), 0.25);  // the last bits of its zero are all noise
  std::vector<double> values = values_off_by(matrix, 1e-11);
  values[6] = 1e-12;
  std::vector<double> padded = values;
  ASSERT_TRUE(weierstrass_proves(matrix, values));
  for (int j = 0; j < 13; ++j) EXPECT_NEAR(values[j], bisect(matrix, j), eps<double>);
  ASSERT_TRUE(weierstrass_proves(matrix, padded, 30));
  EXPECT_EQ(padded, values);
}

TEST(Weierstrass, LeavesAloneWhatItCannotProve) {
  const auto expect_refusal = [](const char* reason, const Matrix& matrix, const std::vector<double>& given) {
    std::vector<double> values = given;
    EXPECT_FALSE(weierstrass_proves(matrix, values)) << reason;
    EXPECT_EQ(values, given) << reason;
  };
  const Matrix matrix = families::generate("uniform", 20);
  expect_refusal("too rough for one step", matrix, values_off_by(matrix, 1e-7));

  std::vector<double> twice = values_off_by(matrix, 0);
  twice[4] = twice[5] - 1e-12;
  expect_refusal("one value twice, and one missing", matrix, twice);

  const Matrix narrow = toeplitz(32, 0, 6e-11);
  expect_refusal("the minors underflow", narrow, values_off_by(narrow, 1e-14));
}

}  // namespace
}  // namespace brdc::test

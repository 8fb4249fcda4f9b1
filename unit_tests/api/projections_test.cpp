#include <api/calls.hpp>
#include <families/random.hpp>

namespace brdc::test {
namespace {

using Table = std::vector<std::vector<double>>;

template <class Scalar>
auto table_of(const Table& rows) {
  std::vector<Scalar> entries;
  for (const auto& row : rows) entries.insert(entries.end(), row.begin(), row.end());
  return to_table<Kokkos::LayoutLeft>(entries, rows.size(), rows.front().size());
}

/// A dense vector, a wave packet, and zero. Their entries are floats.
Table states(std::size_t n) {
  families::Random random(n);
  Table b(3, std::vector<double>(n));
  for (double& entry : b[0]) entry = static_cast<float>(random.unit() - 0.3);
  for (std::size_t i = n / 3; i < std::min(n, n / 3 + 40); ++i) b[1][i] = static_cast<float>(std::cos(i));
  return b;
}

long double dot(const std::vector<double>& x, const std::vector<double>& y) {
  long double sum = 0;
  for (std::size_t i = 0; i < x.size(); ++i) sum += static_cast<long double>(x[i]) * y[i];
  return sum;
}

std::vector<double> times(const Matrix& t, const std::vector<double>& x) {
  std::vector<double> y(x.size());
  for (std::size_t i = 0; i < x.size(); ++i)
    y[i] = (i > 0 ? t.e[i - 1] * x[i - 1] : 0) + t.d[i] * x[i] + (i + 1 < x.size() ? t.e[i] * x[i + 1] : 0);
  return y;
}

template <class Scalar>
class Projections : public testing::Test {
 protected:
  static constexpr double eps = std::numeric_limits<Scalar>::epsilon();

  static Table overlaps_of(const Matrix& matrix, const Table& b, std::vector<double>& w, Sums sums = Sums::automatic) {
    const auto values = to_view(convert<Scalar>(matrix.d));
    const auto table = table_of<Scalar>(b);
    projections(ExecutionSpace(), values, to_view(convert<Scalar>(matrix.e)), table, values, table, options_with(sums));
    w = widen(to_vector(values));
    return rows_of(table);
  }

  /// Power 0 is Parseval's sum.
  static void expect_moments(const Matrix& given, Sums sums) {
    const Matrix matrix = rounded<Scalar>(given);
    const Table b = states(matrix.d.size());
    std::vector<double> w;
    const Table overlaps = overlaps_of(matrix, b, w, sums);
    EXPECT_TRUE(are_spectra_of(matrix, {w}, precision_of<Scalar>));
    EXPECT_EQ(overlaps[2], b[2]);
    for (const auto& [k, l] : {std::pair(0, 0), std::pair(0, 1), std::pair(1, 1)}) {
      std::vector<double> power = b[l], weighted = overlaps[l];
      long double unit = error_bound * eps * std::sqrt(dot(b[k], b[k]) * dot(b[l], b[l]));
      for (int m = 0; m <= 3; ++m, unit *= infinity_norm(matrix)) {
        EXPECT_LE(std::abs(dot(overlaps[k], weighted) - dot(b[k], power)), (m + 1) * unit) << k << l << m;
        power = times(matrix, power);
        for (std::size_t j = 0; j < w.size(); ++j) weighted[j] *= w[j];
      }
    }
  }
};
TYPED_TEST_SUITE(Projections, Scalars, );

TYPED_TEST(Projections, GiveTheMomentsOfTheFamilies) {
  for (const auto family : families::names) {
    for (const std::int64_t n : {1, 2, 31, 1500}) {
      SCOPED_TRACE(std::string(family) + " " + std::to_string(n));
      for (const Sums sums : both_sums) this->expect_moments(with_random_signs(families::generate(family, n), n), sums);
    }
  }
}

TYPED_TEST(Projections, GiveTheMomentsOfClustersSplitsAndGradings) {
  for (const double glue : {1e-4, 1e-13, 0.0})
    this->expect_moments(glued_copies(wilkinson(21), 15, glue), Sums::automatic);
  for (const auto& [name, matrix] : gapped_matrices(600)) {
    SCOPED_TRACE(name);
    this->expect_moments(matrix, Sums::multipole);
  }
}

TYPED_TEST(Projections, AgreeWithLapackAsFarAsTheGapsAllow) {
  const Matrix matrix = rounded<TypeParam>(families::generate("goe", 400));
  const Table b = states(400);
  std::vector<double> w;
  const Table overlaps = this->overlaps_of(matrix, b, w);
  const Eigensystem system = full_eigensystem(matrix);
  for (int j = 0; j < 400; ++j) {
    const double gap = std::min(j > 0 ? w[j] - w[j - 1] : HUGE_VAL, j < 399 ? w[j + 1] - w[j] : HUGE_VAL);
    const std::vector<double> vector(&system.vectors[400L * j], &system.vectors[400L * j] + 400);
    EXPECT_NEAR(std::abs(overlaps[0][j]), std::abs(dot(b[0], vector)),
                4 * this->eps * std::sqrt(dot(b[0], b[0])) * (1 + infinity_norm(matrix) / gap));
  }
}

TYPED_TEST(Projections, OfAUnitVectorAreASelectedRowAtAnyScale) {
  const auto matrix = convert<TypeParam>(families::generate("goe", 300));
  const auto d = to_view(matrix.d), e = to_view(matrix.e), w = to_view(matrix.d);
  const auto row = to_table<Kokkos::LayoutRight>(matrix.d, 1, 300);
  selected_rows(ExecutionSpace(), d, e, to_view(std::vector<int>{77}), w, row);
  for (const double scale : {1.0, by_type<TypeParam>(0x1p120, 0x1p1000), by_type<TypeParam>(0x1p-90, 0x1p-900)}) {
    std::vector<TypeParam> unit(300), expected;
    unit[77] = static_cast<TypeParam>(scale);
    const Table found = rows_of(row);
    for (const double entry : found[0]) expected.push_back(static_cast<TypeParam>(entry * scale));
    const auto b = to_view(unit);
    projections(ExecutionSpace(), d, e, b, w, b);
    EXPECT_EQ(to_vector(b), expected);
  }
}

TYPED_TEST(Projections, RefuseBadVectorsAndLeaveTheOutputs) {
  const auto matrix = toeplitz<TypeParam>(50);
  const auto d = to_view(matrix.d), e = to_view(matrix.e), w = to_view(matrix.d);
  Table b = states(50);
  const auto overlaps = table_of<TypeParam>(b);
  const auto call = [&] { projections(ExecutionSpace(), d, e, table_of<TypeParam>(b), w, overlaps); };
  b[1][3] = std::numeric_limits<TypeParam>::max();
  EXPECT_TRUE(fails_with(ErrorCode::overflow, {"vector 1"}, call));
  b[1][7] = NAN;
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"entry 7 of vector 1"}, call));
  b = states(49);
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"b has 49 columns"}, call));
  EXPECT_EQ(to_vector(w), matrix.d);
  EXPECT_EQ(rows_of(overlaps), states(50));
}

}  // namespace
}  // namespace brdc::test

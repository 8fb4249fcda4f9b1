// The functions with a leading dimension, a status or flags. A small order stays on the calling thread, and a large one
// goes to Kokkos, where a device works on copies.

#include <gtest/gtest.h>

#include <numeric>
#include <string>

#include "calls.hpp"

namespace brdc::test {
namespace {

constexpr double gap = -7;  // what lies between the vectors, and must stay

double sine_mode(int n, int k, int i) { return std::sqrt(2.0 / (n + 1)) * std::sin((i + 1) * toeplitz_angle(n, k)); }

TEST(CArrays, SubsetsKeepTheGapsOfALeadingDimension) {
  for (const int n : {small_order, large_order}) {
    const auto [d, e] = toeplitz(n);
    const int ld = n + 3;
    std::vector<double> w(2), alone(2), vectors(2L * ld, gap), again = vectors;
    ASSERT_EQ(brdc_subset_by_index_f64(n, d.data(), e.data(), 0, 2, w.data(), vectors.data(), ld), BRDC_SUCCESS);
    EXPECT_NEAR(vectors[ld + 20], sine_mode(n, 1, 20), 1e-9);
    EXPECT_EQ(vectors[n], gap);
    ASSERT_EQ(brdc_subset_by_index_f64(n, d.data(), e.data(), 0, 2, alone.data(), nullptr, 0), BRDC_SUCCESS);
    EXPECT_NEAR(alone[1], 2 - 2 * std::cos(toeplitz_angle(n, 1)), 1e-14);
    std::int64_t count = 0;
    ASSERT_EQ(brdc_subset_in_interval_f64(n, d.data(), e.data(), 0, 1.5 * w[1], 2, w.data(), again.data(), ld, &count),
              BRDC_SUCCESS);
    EXPECT_EQ(count, 2);
    EXPECT_EQ(again, vectors);
    EXPECT_EQ(brdc_subset_by_index_f64(n, d.data(), e.data(), 0, 2, w.data(), again.data(), n - 1),
              BRDC_INVALID_ARGUMENT);
    EXPECT_EQ(std::string(brdc_error_message()).rfind("the leading dimension of vectors", 0), 0U);
  }
}

TEST(CArrays, RowsAreTheProjectionsOfUnitVectors) {
  const int n = small_order, ld = n + 1;
  const auto [d, e] = toeplitz<float>(n);
  const std::int64_t numbers[] = {9, 4};
  std::vector<float> w(n), b(2L * n), rows(2L * ld, gap), overlaps = rows;
  b[9] = b[n + 4] = 1;
  ASSERT_EQ(brdc_selected_rows_f32(n, d.data(), e.data(), 2, numbers, w.data(), rows.data(), ld), BRDC_SUCCESS);
  ASSERT_EQ(brdc_projections_f32(n, d.data(), e.data(), 2, b.data(), n, w.data(), overlaps.data(), ld), BRDC_SUCCESS);
  EXPECT_EQ(rows, overlaps);
  EXPECT_EQ(rows[n], gap);
  EXPECT_NEAR(std::abs(rows[ld + 50]), std::abs(sine_mode(n, 50, 4)), 1e-4);
}

TEST(CArrays, ABatchGivesEachMatrixItsStatus) {
  for (const int count : {3, 900}) {
    const int n = 10, ld = 12;
    std::vector<double> d(1L * count * n, 2), e(d.size(), -1), w(d.size(), gap);
    std::vector<std::int64_t> lengths(count, n);
    std::vector<int> status(count, -9);
    lengths[2] = 6;
    d[n + 3] = NAN;
    EXPECT_EQ(brdc_batch_eigenvalues_f64(count, n, nullptr, d.data(), e.data(), n, w.data(), nullptr), BRDC_NOT_FINITE);
    ASSERT_EQ(brdc_batch_eigenvalues_f64(count, n, lengths.data(), d.data(), e.data(), n, w.data(), status.data()), 0);
    EXPECT_EQ(status[1], BRDC_NOT_FINITE);
    EXPECT_EQ(std::accumulate(status.begin(), status.end(), 0), BRDC_NOT_FINITE);
    EXPECT_TRUE(is_toeplitz_spectrum(std::vector<double>(&w[2L * n], &w[2L * n + 6]), 6));
    EXPECT_EQ(w[n], gap);
    EXPECT_EQ(w[2L * n + 6], gap);

    std::vector<double> vectors(2L * count * ld, gap);
    ASSERT_EQ(brdc_batch_by_index_f64(count, n, lengths.data(), d.data(), e.data(), n, 1, 3, w.data(), vectors.data(),
                                      ld, status.data()),
              BRDC_SUCCESS);
    EXPECT_NEAR(w[5], 2 - 2 * std::cos(toeplitz_angle(6, 2)), 1e-14);
    EXPECT_NEAR(vectors[5L * ld + 4], sine_mode(6, 2, 4), 1e-14);
    EXPECT_EQ(vectors[5L * ld + 6], gap);
  }
}

TEST(CArrays, GivesSingularValuesRulesAndACertificate) {
  const double d[] = {3, 5}, e[] = {4}, zeros[] = {0, 0}, one[] = {1};
  double x[2], w[2];
  ASSERT_EQ(brdc_singular_values_f64(2, d, e, x), BRDC_SUCCESS);
  EXPECT_NEAR(x[0], 3 * std::sqrt(5.0), 1e-14);
  ASSERT_EQ(brdc_gauss_rule_f64(2, BRDC_JACOBI, 0, 0, BRDC_FIX_LOWER | BRDC_NORMALISE, x, w), BRDC_SUCCESS);
  EXPECT_NEAR(x[1], 1.0 / 3, 1e-15);
  EXPECT_NEAR(w[1], 0.75, 1e-15);
  EXPECT_EQ(brdc_gauss_rule_f64(2, BRDC_HERMITE, 0, 0, 16, x, w), BRDC_INVALID_ARGUMENT);
  ASSERT_EQ(brdc_gauss_quadrature_f64(2, zeros, one, 6, 0, 0, 0, x, w), BRDC_SUCCESS);
  EXPECT_NEAR(w[0], 3, 1e-14);
  brdc_certificate certificate{};
  ASSERT_EQ(brdc_certify_f64(2, zeros, one, x, 0, &certificate), BRDC_SUCCESS);
  EXPECT_TRUE(certificate.passed && certificate.checked == 2);
  ASSERT_EQ(brdc_certify_f64(2, d, e, x, 0, &certificate), BRDC_SUCCESS);
  EXPECT_FALSE(certificate.passed);
}

}  // namespace
}  // namespace brdc::test

#include <brdc/certificate.hpp>
#include <sturm/cases.hpp>
#include <support/graded.hpp>
#include <support/row_wise.hpp>
#include <support/verdicts.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
Certificate certificate_of(const families::Matrix<Scalar>& matrix, const std::vector<Scalar>& w,
                           std::int64_t samples = 0, std::int64_t begin = 0, std::int64_t end = 0) {
  return certify(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), to_view(w), samples, begin, end);
}

std::vector<long double> bisected_spectrum(const Matrix& matrix) {
  std::vector<long double> spectrum(matrix.d.size());
  for (std::size_t k = 0; k < spectrum.size(); ++k) spectrum[k] = bisect(matrix, k);
  return spectrum;
}

/// Of d = 2, e = 1.
template <class Scalar>
std::vector<Scalar> known_spectrum(int n) {
  return convert<Scalar>(toeplitz_spectrum(n, 2, 1));
}

template <class Scalar>
class Certificates : public testing::Test {};
TYPED_TEST_SUITE(Certificates, Scalars, );

TYPED_TEST(Certificates, AreHonestAndSharpOnHardMatrices) {
  for (const auto& [name, matrix] : hard_matrices<TypeParam>()) {
    const auto spectrum = bisected_spectrum(convert<double>(matrix));
    const long double unit = error_unit(matrix);
    for (const double shift : {0.0, 2.6, -3.4, 5.5, 10.0, -10.0, 12.0, 32.6, -32.6, 1000.0}) {
      SCOPED_TRACE(name + " moved by " + std::to_string(shift));
      std::vector<TypeParam> w(spectrum.size());
      long double error = 0;
      for (std::size_t k = 0; k < w.size(); ++k) {
        w[k] = static_cast<TypeParam>(spectrum[k] + shift * unit);
        error = std::max(error, std::abs(w[k] - spectrum[k]));
      }
      const Certificate certificate = certificate_of(matrix, w);
      EXPECT_EQ(certificate.checked, static_cast<std::int64_t>(w.size()));
      EXPECT_EQ(certificate.passed, std::abs(shift) < promised_bound);
      EXPECT_GE(certificate.bound, error);
      EXPECT_LE(certificate.scaled_bound, certificate.passed ? std::abs(shift) + 6 : 2.3 * std::abs(shift));
      EXPECT_NEAR(static_cast<double>(certificate.bound / (certificate.scaled_bound * unit)), 1, 1e-6);
    }
  }
}

TYPED_TEST(Certificates, PassTheSolversResults) {
  for (const auto& [name, matrix] : hard_matrices<TypeParam>()) {
    const Certificate certificate = certificate_of(matrix, solve(matrix));
    EXPECT_TRUE(certificate.passed && certificate.row_wise_passed) << name;
  }
  const TypeParam largest = std::numeric_limits<TypeParam>::max();
  EXPECT_TRUE(certificate_of<TypeParam>({{largest, -largest}, {0}}, {-largest, largest}).passed);
  EXPECT_TRUE(certificate_of<TypeParam>({}, {}).passed);
}

TYPED_TEST(Certificates, AgreeWithTheRowWiseJudgeOnGradedMatrices) {
  for (const Grading& grading : all_gradings(by_type<TypeParam>(1e30, 1e290), 9)) {
    const auto matrix = convert<TypeParam>(graded(families::generate("goe", 24), grading));
    const auto right = solve(matrix);
    for (const double steps : {0.0, 7.0, -19.0, 40.0, 3000.0}) {
      SCOPED_TRACE(grading.name() + ", moved by " + std::to_string(steps));
      auto w = right;
      for (auto& value : w) value *= static_cast<TypeParam>(1 + steps * precision_of<TypeParam>.eps);
      const double error = row_wise_error(matrix, w);  // at most 0.1% too large
      const Certificate certificate = certificate_of(matrix, w);
      EXPECT_GE(certificate.row_wise_bound, error / 1.002);
      EXPECT_LE(certificate.row_wise_bound, error <= 16 ? std::min(error + 6, 16.0) : 2.4 * error);
      EXPECT_EQ(certificate.row_wise_passed, certificate.row_wise_bound <= promised_bound);
    }
  }
}

TEST(GradedCertificates, FailSmallValuesThatAreRightOnlyAgainstTheNorm) {
  for (const auto& [name, matrix, lowest] : graded_inputs()) {
    auto w = solve(matrix);
    EXPECT_TRUE(certificate_of(matrix, w, 2).row_wise_passed) << name;
    w[0] -= static_cast<double>(error_unit(matrix));
    const Certificate certificate = certificate_of(matrix, w, 2);
    EXPECT_TRUE(certificate.passed) << name;
    EXPECT_FALSE(certificate.row_wise_passed) << name;
  }
}

// Every row has the sum 4, but for the ends, and the values near zero are fine enough for any error.
TYPED_TEST(Certificates, AreSharpAtSixteenUnitsAndDrawTheLineAtThirtyTwo) {
  const auto matrix = toeplitz<TypeParam>(301, 0, 2);
  for (const double units : {15.0, 15.9, -15.9, 16.1, -16.1, 31.9, -31.9, 32.1, -32.1}) {
    auto w = convert<TypeParam>(toeplitz_spectrum(301, 0, 2));
    w[150] = static_cast<TypeParam>(units * error_unit(matrix));
    const Certificate certificate = certificate_of(matrix, w, 2);
    EXPECT_EQ(certificate.scaled_bound <= 16, std::abs(units) < 16) << units;
    EXPECT_EQ(certificate.passed, std::abs(units) < promised_bound) << units;
    EXPECT_EQ(certificate.row_wise_passed, row_wise_error(matrix, w, 300) <= promised_bound) << units;
  }
}

TYPED_TEST(Certificates, SampleTheValuesNearestZeroAndThoseAskedFor) {
  const auto matrix = toeplitz<TypeParam>(200, 0, 1);
  for (const int wrong : {99, 100, 30}) {
    auto w = convert<TypeParam>(toeplitz_spectrum(200, 0, 1));
    w[wrong] += static_cast<TypeParam>(40 * error_unit(matrix));
    EXPECT_EQ(certificate_of(matrix, w, 2).row_wise_passed, wrong == 30);
    const Certificate certificate = certificate_of(matrix, w, 2, 0, 31);
    EXPECT_FALSE(certificate.passed || certificate.row_wise_passed);
    EXPECT_EQ(certificate.checked, 2);
    EXPECT_EQ(certificate.also_checked, 30 + 16);
  }
}

TYPED_TEST(Certificates, FloorTheRowsOfABlockButNotOfAnother) {
  const auto huge = static_cast<TypeParam>(by_type<TypeParam>(1e15, 1e150)), tiny = 1 / huge;
  const std::vector<TypeParam> w{2 * tiny, huge};
  EXPECT_TRUE(certificate_of<TypeParam>({{huge, tiny}, {tiny}}, w).row_wise_passed);
  EXPECT_FALSE(certificate_of<TypeParam>({{huge, tiny}, {0}}, w).row_wise_passed);
}

TYPED_TEST(Certificates, FailOneWrongValueWhereverItIs) {
  const auto matrix = toeplitz<TypeParam>(37, 2, 1);
  for (int k = 0; k < 37; ++k) {
    auto w = known_spectrum<TypeParam>(37);
    w[k] += static_cast<TypeParam>((k % 2 == 0 ? 33 : -33) * error_unit(matrix));
    EXPECT_FALSE(certificate_of(matrix, w).passed) << k;
  }
}

TYPED_TEST(Certificates, FailDamageEvenBetweenSamples) {
  const auto matrix = toeplitz<TypeParam>(200, 2, 1);
  const auto right = known_spectrum<TypeParam>(200);
  std::vector<std::vector<TypeParam>> damaged(6, right);
  damaged[0][70] = NAN;
  damaged[1][199] = infinity<TypeParam>;
  std::swap(damaged[2][70], damaged[2][71]);
  damaged[3][70] = right[71];
  damaged[4][70] = (right[69] + right[70]) / 2;
  damaged[5][0] = std::numeric_limits<TypeParam>::lowest();
  for (const std::int64_t samples : {0, 1, 2, 5}) {
    EXPECT_TRUE(certificate_of(matrix, right, samples).passed);
    for (std::size_t kind = 0; kind < damaged.size(); ++kind) {
      const Certificate certificate = certificate_of(matrix, damaged[kind], samples);
      EXPECT_FALSE(certificate.passed) << kind << ", " << samples;
      EXPECT_GT(certificate.bound, 0.01) << kind << ", " << samples;
    }
  }
}

TYPED_TEST(Certificates, FailFiniteValuesForASpectrumThatOverflows) {
  const TypeParam largest = std::numeric_limits<TypeParam>::max();
  EXPECT_FALSE(certificate_of<TypeParam>({{largest, largest}, {largest}}, {0, largest}).passed);
}

TEST(LargeCertificates, TakeASampleWithBothEnds) {
  const int n = 40000;
  const auto matrix = toeplitz(n, 2, 1);
  auto w = known_spectrum<double>(n);
  EXPECT_TRUE(certificate_of(matrix, w, 7).passed);
  w[n - 1] += 1e-13;
  const Certificate sampled = certificate_of(matrix, w, 7);
  EXPECT_EQ(sampled.checked, 7);
  EXPECT_FALSE(sampled.passed);
  w[1] = NAN;  // spares the counts
  EXPECT_EQ(certificate_of(matrix, w).checked, 10000);
}

TYPED_TEST(Certificates, TheCallingThreadGivesTheSameBound) {
  const auto matrix = toeplitz<TypeParam>(500, 2, 1);
  auto w = known_spectrum<TypeParam>(500);
  w[100] += static_cast<TypeParam>(5 * error_unit(matrix));
  w[400] += static_cast<TypeParam>(9 * error_unit(matrix));
  const Certificate alone = certify(CallingThread(), span_of(matrix.d), span_of(matrix.e), span_of(w), 1000);
  EXPECT_EQ(alone.checked, 500);
  EXPECT_EQ(alone.bound, certificate_of(matrix, w).bound);
}

TYPED_TEST(Certificates, RefuseBadInput) {
  auto matrix = toeplitz<TypeParam>(64, 2, 1);
  const auto w = known_spectrum<TypeParam>(64);
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"samples is -1"}, [&] { certificate_of(matrix, w, -1); }));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"w has 63 entries, but needs 64"},
                         [&] { certificate_of(matrix, known_spectrum<TypeParam>(63)); }));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"end <= 64"}, [&] { certificate_of(matrix, w, 0, 9, 65); }));
  matrix.e[30] = NAN;
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"e[30]"}, [&] { certificate_of(matrix, w); }));
}

}  // namespace
}  // namespace brdc::test

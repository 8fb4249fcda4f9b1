#include <gtest/gtest.h>

#include <string>
#include <thread>

#include "calls.hpp"

namespace brdc::test {
namespace {

template <class Scalar>
class CInterface : public testing::Test {};
using CScalars = testing::Types<double, float>;
TYPED_TEST_SUITE(CInterface, CScalars, );

bool message_contains(const char* part) { return std::string(brdc_error_message()).find(part) != std::string::npos; }

TYPED_TEST(CInterface, AgreesWithBisectionAndKeepsItsInputs) {
  for (const int n : {2, 9, small_order, large_order}) {
    const auto original = convert<TypeParam>(families::generate("goe", n));
    auto matrix = original;
    std::vector<TypeParam> w(n);
    ASSERT_EQ(Calls<TypeParam>::eigenvalues(n, matrix.d.data(), matrix.e.data(), w.data()), BRDC_SUCCESS);
    EXPECT_LE(scaled_error(original, w, 1 + n / 30), error_bound) << n;
    EXPECT_EQ(matrix.d, original.d);
    EXPECT_EQ(matrix.e, original.e);
  }
}

TYPED_TEST(CInterface, GivesBoundaryRowsWithValuesInPlace) {
  for (const int n : {small_order, large_order}) {
    auto [w, e] = toeplitz<TypeParam>(n);
    std::vector<TypeParam> first(n), last(n);
    ASSERT_EQ(Calls<TypeParam>::boundary_rows(n, w.data(), e.data(), w.data(), first.data(), last.data()),
              BRDC_SUCCESS);
    EXPECT_TRUE(is_toeplitz_spectrum(w, n));

    // An eigenvector is as accurate as its eigenvalue over the gap, which is about 2π/n in the middle of the spectrum.
    const double amplitude = std::sqrt(2.0 / (n + 1));
    const double tolerance = error_bound * std::numeric_limits<TypeParam>::epsilon() * n * amplitude;
    for (int k = n / 4; k < 3 * n / 4; ++k) {
      const double exact = amplitude * std::sin(toeplitz_angle(n, k));
      ASSERT_NEAR(first[k], exact, tolerance) << k;
      ASSERT_NEAR(last[k], k % 2 == 0 ? exact : -exact, tolerance) << k;
    }
  }
}

TYPED_TEST(CInterface, SolvesRingsWithAndWithoutPhases) {
  using C = Calls<TypeParam>;
  for (const int n : {small_order, large_order}) {
    const std::vector<TypeParam> d(n, 2), e(n, -1), phases = {0, 1};
    std::vector<TypeParam> w = d, bands(2 * n);
    ASSERT_EQ(C::periodic(n, w.data(), e.data(), w.data()), BRDC_SUCCESS);
    ASSERT_EQ(C::bloch(n, d.data(), e.data(), 2, phases.data(), bands.data()), BRDC_SUCCESS);
    for (int j = 0; j < n; ++j) {
      const int wave = j % 2 == 0 ? j / 2 : -(j + 1) / 2;
      const double tolerance = 4 * error_bound * std::numeric_limits<TypeParam>::epsilon();
      ASSERT_NEAR(w[j], 2 - 2 * std::cos(2 * M_PI * wave / n), tolerance) << j;
      ASSERT_EQ(bands[j], w[j]);
      ASSERT_NEAR(bands[n + j], 2 - 2 * std::cos((2 * M_PI * wave + 1) / n), tolerance) << j;
    }
  }
}

TYPED_TEST(CInterface, GivesEigenvectorsByIndexAndByInterval) {
  using C = Calls<TypeParam>;
  for (const int n : {small_order, large_order}) {
    const auto [d, e] = toeplitz<TypeParam>(n);
    const int begin = n / 2;
    std::vector<TypeParam> w(3, -7), vectors(3 * n, -7);
    ASSERT_EQ(C::vectors_by_index(n, d.data(), e.data(), begin, begin + 2, w.data(), vectors.data()), BRDC_SUCCESS);
    for (int j = 0; j < 2; ++j) {
      const double angle = toeplitz_angle(n, begin + j), tolerance = by_type<TypeParam>(1e-6, 1e-12);
      EXPECT_NEAR(w[j], 2 - 2 * std::cos(angle), tolerance);
      for (int i = 0; i < n; ++i) {
        ASSERT_NEAR(vectors[j * n + i], std::sqrt(2.0 / (n + 1)) * std::sin((i + 1) * angle), tolerance) << i;
      }
    }

    const TypeParam upper = w[1] + (w[1] - w[0]) / 2;
    std::int64_t count = -1;
    ASSERT_EQ(C::vectors_in_interval(n, d.data(), e.data(), 2, upper, 0, nullptr, nullptr, &count), BRDC_SUCCESS);
    EXPECT_EQ(count, 2);
    std::vector<TypeParam> same_w(3, -7), same_vectors(3 * n, -7);
    const auto find = [&, &d = d, &e = e](std::int64_t capacity) {
      count = -1;
      return C::vectors_in_interval(n, d.data(), e.data(), 2, upper, capacity, same_w.data(), same_vectors.data(),
                                    &count);
    };
    EXPECT_EQ(find(1), BRDC_INVALID_ARGUMENT);
    EXPECT_TRUE(message_contains("needs at least 2") && count == -1 && same_w[0] == -7) << brdc_error_message();
    ASSERT_EQ(find(3), BRDC_SUCCESS);
    EXPECT_TRUE(count == 2 && same_w == w && same_vectors == vectors && vectors.back() == -7);
  }
}

TYPED_TEST(CInterface, TakesNullForArraysWithoutEntries) {
  EXPECT_EQ(Calls<TypeParam>::eigenvalues(0, nullptr, nullptr, nullptr), BRDC_SUCCESS);
  EXPECT_EQ(Calls<TypeParam>::boundary_rows(0, nullptr, nullptr, nullptr, nullptr, nullptr), BRDC_SUCCESS);
  TypeParam d = 7, w = 0, first = 0, last = 0;
  EXPECT_EQ(Calls<TypeParam>::boundary_rows(1, &d, nullptr, &w, &first, &last), BRDC_SUCCESS);
  EXPECT_EQ(w, 7);
  EXPECT_EQ(first, 1);
  EXPECT_EQ(last, 1);
}

TYPED_TEST(CInterface, NamesTheBadArgument) {
  TypeParam d[3] = {1, 2, 3}, e[2] = {1, 1}, w[3], row[3];
  const auto expect_invalid = [](int status, const char* message) {
    EXPECT_EQ(status, BRDC_INVALID_ARGUMENT);
    EXPECT_STREQ(brdc_error_message(), message);
  };
  using C = Calls<TypeParam>;
  expect_invalid(C::eigenvalues(-1, d, e, w), "n is -1, but cannot be negative");
  expect_invalid(C::eigenvalues(3, nullptr, e, w), "d is null, but needs 3 entries");
  expect_invalid(C::eigenvalues(2, d, nullptr, w), "e is null, but needs 1 entry");
  expect_invalid(C::eigenvalues(3, d, e, nullptr), "w is null, but needs 3 entries");
  expect_invalid(C::boundary_rows(3, d, e, w, nullptr, row), "first is null, but needs 3 entries");
  expect_invalid(C::boundary_rows(3, d, e, w, row, nullptr), "last is null, but needs 3 entries");
  expect_invalid(C::periodic(1, d, nullptr, w), "e is null, but needs 1 entry");
  expect_invalid(C::bloch(2, d, e, -1, row, w), "count is -1, but cannot be negative");
  expect_invalid(C::bloch(2, d, e, 1, nullptr, w), "phases is null, but needs 1 entry");
  expect_invalid(C::vectors_by_index(3, d, e, 2, 4, w, row),
                 "the index range is [2, 4), but needs 0 <= begin <= end <= 3");
  expect_invalid(C::vectors_by_index(3, d, e, 0, 2, w, nullptr), "vectors is null, but needs 6 entries");
  expect_invalid(C::vectors_in_interval(3, d, e, 0, 1, 1, w, row, nullptr), "count is null, but needs 1 entry");
  EXPECT_EQ(C::eigenvalues(std::int64_t{1} << 58, d, e, w), BRDC_OUT_OF_MEMORY);
}

TYPED_TEST(CInterface, RefusesOutputsThatShareEvenOneEntry) {
  using C = Calls<TypeParam>;
  for (const int n : {small_order, large_order}) {
    const auto [d, e] = toeplitz<TypeParam>(n);
    std::vector<TypeParam> room(3 * n, -7);
    TypeParam* const w = room.data();
    std::int64_t count = -1;
    const auto expect_overlap = [](int status, const char* names) {
      EXPECT_EQ(status, BRDC_INVALID_ARGUMENT);
      EXPECT_TRUE(message_contains(names) && message_contains("overlap")) << brdc_error_message();
    };
    expect_overlap(C::boundary_rows(n, d.data(), e.data(), w, w + n, w + n), "first and last");
    expect_overlap(C::boundary_rows(n, d.data(), e.data(), w, w + n - 1, w + 2 * n), "w and first");
    expect_overlap(C::boundary_rows(n, d.data(), e.data(), w + n - 1, w + 2 * n, w), "w and last");
    expect_overlap(C::vectors_by_index(n, d.data(), e.data(), 0, 2, w + 2 * n - 1, w), "w and vectors");
    EXPECT_EQ(room, std::vector<TypeParam>(3 * n, -7));
    if (n == large_order) continue;
    expect_overlap(C::vectors_in_interval(n, d.data(), e.data(), 0, 0.005, 2, w, w + 1, &count), "w and vectors");
    EXPECT_EQ(C::boundary_rows(n, d.data(), e.data(), w, w + n, w + 2 * n), BRDC_SUCCESS);
  }
}

TYPED_TEST(CInterface, NamesTheEntryThatIsNotFinite) {
  for (const int n : {small_order, large_order}) {
    auto [d, e] = toeplitz<TypeParam>(n);
    e[30] = std::numeric_limits<TypeParam>::quiet_NaN();
    EXPECT_EQ(Calls<TypeParam>::eigenvalues(n, d.data(), e.data(), d.data()), BRDC_NOT_FINITE);
    EXPECT_TRUE(message_contains("e[30]")) << brdc_error_message();
    EXPECT_EQ(d, toeplitz<TypeParam>(n).d);
  }
}

TYPED_TEST(CInterface, ReportsASpectrumThatOverflows) {
  const TypeParam huge = std::numeric_limits<TypeParam>::max();
  auto [d, e] = toeplitz<TypeParam>(small_order, huge, huge);
  EXPECT_EQ(Calls<TypeParam>::eigenvalues(small_order, d.data(), e.data(), d.data()), BRDC_OVERFLOW);
  EXPECT_EQ(d, std::vector<TypeParam>(small_order, huge));
}

TEST(CMessage, BelongsToItsThread) {
  ASSERT_NE(brdc_eigenvalues_f64(-1, nullptr, nullptr, nullptr), BRDC_SUCCESS);
  std::thread([] {
    EXPECT_STREQ(brdc_error_message(), "");
    EXPECT_NE(brdc_eigenvalues_f64(-2, nullptr, nullptr, nullptr), BRDC_SUCCESS);
  }).join();
  EXPECT_TRUE(message_contains("n is -1"));
}

}  // namespace
}  // namespace brdc::test

#include <dlfcn.h>
#include <gtest/gtest.h>

#include <string>

#include "calls.hpp"

namespace {
std::vector<std::string> xerbla_calls;
}

// NOLINTNEXTLINE(readability-identifier-naming): replaces LAPACK's error handler, as its test programs do
extern "C" void xerbla_(const char* routine, const int* position, std::size_t routine_length) {
  xerbla_calls.push_back(std::string(routine, routine_length) + " " + std::to_string(*position));
}

namespace brdc::test {
namespace {

template <class Scalar>
class StandIn : public testing::Test {};
using StandInScalars = testing::Types<double, float>;
TYPED_TEST_SUITE(StandIn, StandInScalars, );

TEST(StandInSymbols, HideThoseOfLapack) {
  for (const char* name : {"dsterf_", "ssterf_"}) {
    Dl_info library{};
    ASSERT_NE(dladdr(dlsym(RTLD_NEXT, name), &library), 0);
    EXPECT_NE(std::string(library.dli_fname).find("libbrdc_lapack"), std::string::npos) << library.dli_fname;
  }
}

TYPED_TEST(StandIn, AgreesWithBisection) {
  for (const auto family : families::names) {
    for (const int n : {2, 3, 8, 17, 33, small_order}) {
      const auto original = convert<TypeParam>(families::generate(family, n));
      auto matrix = original;
      ASSERT_EQ(sterf(matrix), 0);
      EXPECT_LE(scaled_error(original, matrix.d), error_bound) << family << " " << n;
    }
  }
}

/// Calls the routine that has this prefix and suffix. INFO starts with all its bits set.
template <class Integer, class Scalar>
Integer sterf_spelt(const std::string& prefix, const std::string& suffix, Integer n, families::Matrix<Scalar>& matrix) {
  const std::string name = prefix + (sizeof(Scalar) == 8 ? "dsterf" : "ssterf") + suffix;
  const auto routine =
      reinterpret_cast<void (*)(const Integer*, Scalar*, Scalar*, Integer*)>(dlsym(RTLD_DEFAULT, name.c_str()));
  Integer info = ~Integer{0};
  if (routine) routine(&n, matrix.d.data(), matrix.e.data(), &info);
  return info;
}

TYPED_TEST(StandIn, AnswersToEverySpelling) {
  const auto original = toeplitz<TypeParam>(small_order);
  auto expected = original;
  ASSERT_EQ(sterf(expected), 0);
  for (const char* prefix : {"", "scipy_"}) {
    auto narrow = original, wide = original;
    EXPECT_EQ(sterf_spelt<std::int32_t>(prefix, "_", small_order, narrow), 0) << prefix;
    EXPECT_EQ(sterf_spelt<std::int64_t>(prefix, "_64_", small_order, wide), 0) << prefix;
    EXPECT_EQ(narrow.d, expected.d) << prefix;
    EXPECT_EQ(wide.d, expected.d) << prefix;
    // The low half of this order is 0.
    EXPECT_EQ(sterf_spelt(prefix, "_64_", -(std::int64_t{1} << 32), wide), -1) << prefix;
  }
}

TYPED_TEST(StandIn, ReportsANegativeOrderToXerbla) {
  xerbla_calls.clear();
  int n = -1, info = 0;
  Calls<TypeParam>::sterf(&n, nullptr, nullptr, &info);
  EXPECT_EQ(info, -1);
  EXPECT_EQ(xerbla_calls, std::vector<std::string>{sizeof(TypeParam) == 8 ? "DSTERF 1" : "SSTERF 1"});
}

TYPED_TEST(StandIn, LeavesTrivialOrdersAlone) {
  families::Matrix<TypeParam> empty, single{{std::numeric_limits<TypeParam>::infinity()}, {}};
  EXPECT_EQ(sterf(empty), 0);
  EXPECT_EQ(sterf(single), 0);
  EXPECT_TRUE(std::isinf(single.d[0]));
}

TYPED_TEST(StandIn, ReportsNaNAndInfAsFailureToConverge) {
  auto coupled = toeplitz<TypeParam>(small_order), diagonal = toeplitz<TypeParam>(small_order, 2, 0);
  coupled.e[30] = std::numeric_limits<TypeParam>::quiet_NaN();
  diagonal.d[30] = std::numeric_limits<TypeParam>::infinity();
  EXPECT_EQ(sterf(coupled), small_order - 1);
  EXPECT_EQ(sterf(diagonal), 1);
}

TYPED_TEST(StandIn, LetsOnlyTheEigenvaluesBeyondTheRangeOverflow) {
  const TypeParam huge = std::numeric_limits<TypeParam>::max();
  auto matrix = toeplitz<TypeParam>(small_order, huge, -huge);
  ASSERT_EQ(sterf(matrix), 0);
  for (int k = 0; k < small_order; ++k) {
    const double exact = 1 - 2 * std::cos(toeplitz_angle(small_order, k));
    if (exact > 1) {
      EXPECT_EQ(matrix.d[k], std::numeric_limits<TypeParam>::infinity());
    } else {
      EXPECT_NEAR(matrix.d[k] / huge, exact, error_bound * std::numeric_limits<TypeParam>::epsilon() * 3);
    }
  }
}

}  // namespace
}  // namespace brdc::test

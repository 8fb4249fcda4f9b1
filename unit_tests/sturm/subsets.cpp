#include <brdc/subset.hpp>
#include <sturm/cases.hpp>
#include <sturm/methods.hpp>
#include <support/graded.hpp>
#include <support/row_wise.hpp>
#include <support/verdicts.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
std::vector<Scalar> part_of(const std::vector<Scalar>& values, std::int64_t begin, std::int64_t end) {
  return {values.begin() + begin, values.begin() + end};
}

template <class Scalar>
class Subsets : public testing::Test {};
TYPED_TEST_SUITE(Subsets, Scalars, );

TYPED_TEST(Subsets, MultisectionIsAccurateOnHardMatrices) {
  for (const auto& [name, matrix] : hard_matrices<TypeParam>()) {
    const auto w = subset(matrix, 0, matrix.d.size(), SubsetMethod::multisection);
    // 1.25 for the counts and 1 for the spacing of the results. Near overflow the solver takes over.
    EXPECT_LE(scaled_error(matrix, w), name == "near overflow" ? error_bound : 2.25) << name;
    EXPECT_TRUE(std::is_sorted(w.begin(), w.end())) << name;
  }
}

TYPED_TEST(Subsets, MultisectionKeepsTheScaleOfEachBlock) {
  const auto tiny = toeplitz<TypeParam>(30, by_type<TypeParam>(2e-36, 2e-300), by_type<TypeParam>(1e-36, 1e-300));
  const auto huge = toeplitz<TypeParam>(30, by_type<TypeParam>(2e36, 2e300), by_type<TypeParam>(1e36, 1e300));
  EXPECT_LE(scaled_error(tiny, subset(joined(huge, 0, tiny), 0, 30, SubsetMethod::multisection)), 2.25);
}

TYPED_TEST(Subsets, KeepTheRowWiseBoundByEitherMethod) {
  for (const Grading& grading : all_gradings(by_type<TypeParam>(1e30, 1e290), 15)) {
    const auto matrix = convert<TypeParam>(graded(families::generate("normal", 40), grading));
    EXPECT_LE(row_wise_error(matrix, subset(matrix, 0, 40, SubsetMethod::multisection)), 2.25) << grading.name();
    EXPECT_LE(row_wise_error(matrix, subset(matrix, 0, 40, SubsetMethod::full_solve)), error_bound) << grading.name();
  }
}

TEST(LargeSubsets, OfGradedInputsAgreeHoweverTheyAreAskedFor) {
  for (const auto& [name, matrix, lowest] : graded_inputs()) {
    const auto n = static_cast<std::int64_t>(matrix.d.size());
    const auto d = to_view(matrix.d), e = to_view(matrix.e);
    const RowWiseJudge judge(matrix, precision_of<double>);
    for (const std::int64_t end : {std::int64_t{3}, std::min<std::int64_t>(n, 32), std::min<std::int64_t>(n, 90)}) {
      const Vector<double> by_index("by_index", end), by_interval("by_interval", n);
      eigenvalues_by_index(ExecutionSpace(), d, e, 0, end, by_index);
      const auto one = to_vector(by_index);
      const double upper = one.back() + 1e-6 * std::abs(one.back());
      ASSERT_EQ(eigenvalues_in_interval(ExecutionSpace(), d, e, -HUGE_VAL, upper, by_interval), end) << name;
      const auto other = to_vector(by_interval);
      EXPECT_TRUE(begin_with(other, lowest)) << name;
      for (std::int64_t k = 0; k < end; ++k) {
        EXPECT_TRUE(judge.accepts(k, std::min(one[k], other[k]), std::max(one[k], other[k]), error_bound)) << name;
      }
    }
  }
}

TYPED_TEST(Subsets, MultisectionFindsExactValuesExactly) {
  const std::vector<TypeParam> ascending{-1e30F, -0.1F, 0, 1e-30F, 0.3F, 0.3F};
  const families::Matrix<TypeParam> diagonal{{ascending.rbegin(), ascending.rend()}, {0, 0, 0, 0, 0}};
  EXPECT_EQ(subset(diagonal, 0, 6, SubsetMethod::multisection), ascending);
  EXPECT_EQ(subset(convert<TypeParam>(clement(101)), 50, 51, SubsetMethod::multisection)[0], 0);
}

TYPED_TEST(Subsets, AValueDoesNotDependOnTheRangeAroundIt) {
  const auto matrix = convert<TypeParam>(families::generate("goe", 300));
  for (const auto method : {SubsetMethod::multisection, SubsetMethod::full_solve}) {
    const auto all = subset(matrix, 0, 300, method);
    EXPECT_LE(scaled_error(matrix, all), error_bound);
    for (const auto& [begin, end] : {std::pair{0, 1}, {299, 300}, {140, 157}, {7, 7}, {3, 40}}) {
      EXPECT_EQ(subset(matrix, begin, end, method), part_of(all, begin, end));
    }
  }
}

TYPED_TEST(Subsets, FewValuesAreMultisectedAndManyAreSolvedFor) {
  const auto matrix = convert<TypeParam>(families::generate("goe", 4000));
  for (const auto& [end, method] : {std::pair{10, SubsetMethod::multisection}, {1000, SubsetMethod::full_solve}}) {
    const Vector<TypeParam> w("w", end);
    eigenvalues_by_index(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), 0, end, w);
    EXPECT_EQ(to_vector(w), subset(matrix, 0, end, method));
  }
}

// The ends are eigenvalues as the solver gives them, so a count and the solver often differ on their side.
TYPED_TEST(Subsets, IntervalsAgreeWithCountsUnderBothMethods) {
  const auto matrix = convert<TypeParam>(families::generate("goe", 1200));
  const auto all = solve(matrix);
  const auto d = to_view(matrix.d);
  const auto e = to_view(matrix.e);
  const long double tolerance = error_bound * error_unit(matrix);
  for (int first = 0; first < 480; first += 20) {
    const TypeParam lower = all[first];
    const TypeParam upper = all[first + (first % 40 == 0 ? 3 : 700)];
    const auto w = to_view(std::vector<TypeParam>(1200, -7));
    const std::int64_t count = eigenvalues_in_interval(ExecutionSpace(), d, e, lower, upper, w);
    ASSERT_EQ(count, count_eigenvalues(ExecutionSpace(), d, e, lower, upper));

    const std::int64_t below = count_eigenvalues(ExecutionSpace(), d, e, -infinity<TypeParam>, lower);
    const auto found = to_vector(w);
    for (std::int64_t k = 0; k < count; ++k) {
      ASSERT_TRUE(lower < found[k] && found[k] <= upper) << first << ", " << k;
      ASSERT_LE(std::abs(found[k] - all[below + k]), tolerance);
    }
    EXPECT_EQ(part_of(found, count, 1200), std::vector<TypeParam>(1200 - count, -7));
  }
}

TYPED_TEST(Subsets, IntervalsMayBeEmptyOrEndless) {
  const auto matrix = convert<TypeParam>(clement(101));
  const auto d = to_view(matrix.d);
  const auto e = to_view(matrix.e);
  const Vector<TypeParam> none("none", 0);
  EXPECT_EQ(eigenvalues_in_interval(ExecutionSpace(), d, e, 0.5, 1.5, none), 0);
  EXPECT_EQ(eigenvalues_in_interval(ExecutionSpace(), none, none, -1, 1, none), 0);
  EXPECT_EQ(eigenvalues_in_interval(ExecutionSpace(), d, e, -infinity<TypeParam>, infinity<TypeParam>, d), 101);
  EXPECT_LE(scaled_error(matrix, to_vector(d)), error_bound) << "w may be d";
}

TYPED_TEST(Subsets, TakeStridedViews) {
  const auto matrix = convert<TypeParam>(families::generate("normal", 2000));
  const Kokkos::View<TypeParam**, Kokkos::LayoutRight, ExecutionSpace::memory_space> table("table", 2000, 3);
  const auto d = Kokkos::subview(table, Kokkos::ALL, 0);
  const auto e = Kokkos::subview(table, std::pair{0, 1999}, 1);
  const auto w = Kokkos::subview(table, std::pair{0, 5}, 2);
  Kokkos::deep_copy(d, to_view(matrix.d));
  Kokkos::deep_copy(e, to_view(matrix.e));
  eigenvalues_by_index(ExecutionSpace(), d, e, 100, 105, w);
  const Vector<TypeParam> packed("packed", 5);
  Kokkos::deep_copy(packed, w);
  EXPECT_EQ(to_vector(packed), subset(matrix, 100, 105, SubsetMethod::cheaper));
}

TYPED_TEST(Subsets, TheCallingThreadGivesTheSameBits) {
  const auto matrix = convert<TypeParam>(families::generate("clustered", 2000));
  const auto d = span_of(matrix.d);
  const auto e = span_of(matrix.e);
  for (const int count : {1, 10, 23, 500}) {
    std::vector<TypeParam> alone(count);
    std::vector<TypeParam> threaded(count);
    eigenvalues_by_index(CallingThread(), d, e, 900, 900 + count, span_of(alone));
    eigenvalues_by_index(Kokkos::DefaultHostExecutionSpace(), d, e, 900, 900 + count, span_of(threaded));
    EXPECT_EQ(alone, threaded);
  }
}

TYPED_TEST(Subsets, RefuseBadInputAndLeaveTheOutput) {
  auto matrix = toeplitz<TypeParam>(2000, 2, 1);
  const std::vector<TypeParam> before{1, 2, 3};
  const auto w = to_view(before);
  const auto by_index = [&](std::int64_t begin, std::int64_t end) {
    return [&, begin, end] {
      eigenvalues_by_index(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), begin, end, w);
    };
  };
  const auto lower_half = [&] {
    eigenvalues_in_interval(ExecutionSpace(), to_view(matrix.d), to_view(matrix.e), 0, 2, w);
  };
  for (const auto& [begin, end] : {std::pair{-1, 2}, {1998, 2001}, {5, 2}}) {
    EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"0 <= begin <= end <= 2000"}, by_index(begin, end)));
  }
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"w has 3 entries, but needs 4"}, by_index(0, 4)));
  EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {"at least 1000"}, lower_half));
  matrix.e[30] = NAN;
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"e[30]"}, by_index(0, 3)));
  EXPECT_TRUE(fails_with(ErrorCode::not_finite, {"e[30]"}, lower_half));
  matrix = toeplitz<TypeParam>(2000, by_type<TypeParam>(3e38, 1.5e308), by_type<TypeParam>(3e38, 1.5e308));
  EXPECT_TRUE(fails_with(ErrorCode::overflow, {}, by_index(0, 3)));
  EXPECT_EQ(to_vector(w), before);
}

}  // namespace
}  // namespace brdc::test

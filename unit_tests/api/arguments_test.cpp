// The kinds of View that a call takes, and the arguments that it refuses.

#include <api/calls.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class Views : public testing::Test {
 protected:
  const ExecutionSpace exec{};
  const Matrix matrix = rounded<Scalar>(with_random_signs(families::generate("goe", 200), 1));
  const Boundary expected = boundary_of<Scalar>(matrix);
  const Arguments<Scalar> views{matrix};
};
TYPED_TEST_SUITE(Views, Scalars, );

TYPED_TEST(Views, InputsMayBeConstAndStayAsTheyAre) {
  const Vector<const TypeParam> d = this->views.d, e = this->views.e;
  boundary_rows(this->exec, d, e, this->views.w, this->views.first, this->views.last);
  EXPECT_TRUE(are_identical(this->views.results().all(), this->expected.all()));
  EXPECT_TRUE(are_identical(widen(to_vector(this->views.d)), this->matrix.d));
  EXPECT_TRUE(are_identical(widen(to_vector(this->views.e)), this->matrix.e));
}

TYPED_TEST(Views, MayBeStrided) {
  const std::size_t n = this->matrix.d.size();
  std::vector<TypeParam> entries(6 * n, unwritten);
  for (std::size_t i = 0; i < n; ++i) entries[6 * i] = this->matrix.d[i];
  for (std::size_t i = 0; i + 1 < n; ++i) entries[6 * i + 1] = this->matrix.e[i];
  const auto table = to_table<Kokkos::LayoutRight>(entries, n, 6);
  const auto column = [&](int j) { return Kokkos::subview(table, Kokkos::ALL, j); };
  boundary_rows(this->exec, column(0), column(1), column(2), column(4), column(5));
  const auto rows = rows_of(table);
  for (std::size_t i = 0; i < n; ++i) {
    const auto& [w, first, last] = this->expected;
    ASSERT_EQ(rows[i], (std::vector<double>{entries[6 * i], entries[6 * i + 1], w[i], unwritten, first[i], last[i]}));
  }
}

TYPED_TEST(Views, WMayBeD) {
  const auto& [d, e, w, first, last] = this->views;
  boundary_rows(this->exec, d, e, d, first, last);
  Kokkos::deep_copy(w, d);
  EXPECT_TRUE(are_identical(this->views.results().all(), this->expected.all()));

  const Matrix split = joined(this->matrix, 0, wilkinson(21));
  const Arguments<TypeParam> in_place(split);
  eigenvalues(this->exec, in_place.d, in_place.e, in_place.d);
  EXPECT_TRUE(are_identical(widen(to_vector(in_place.d)), spectrum<TypeParam>(split)));
}

TYPED_TEST(Views, AnExtraEntryOfEIsIgnored) {
  Matrix padded = this->matrix;
  padded.e.push_back(std::nan(""));
  EXPECT_TRUE(are_identical(boundary_of<TypeParam>(padded).all(), this->expected.all()));
}

TYPED_TEST(Views, OfAWrongSizeAreNamedWithBothSizes) {
  const Arguments<TypeParam>& a = this->views;
  const auto wrong = unwritten_view<TypeParam>(198);
  const ExecutionSpace space;
  constexpr ErrorCode code = ErrorCode::invalid_argument;
  EXPECT_TRUE(fails_with(code, {"e", "198", "199"}, [&] { eigenvalues(space, a.d, wrong, a.w); }));
  EXPECT_TRUE(fails_with(code, {"w", "198", "200"}, [&] { eigenvalues(space, a.d, a.e, wrong); }));
  EXPECT_TRUE(fails_with(code, {"first", "198", "200"}, [&] { boundary_rows(space, a.d, a.e, a.w, wrong, a.last); }));
  EXPECT_TRUE(fails_with(code, {"last", "198", "200"}, [&] { boundary_rows(space, a.d, a.e, a.w, a.first, wrong); }));
  EXPECT_TRUE(a.are_unwritten() && is_unwritten(wrong));
}

template <class Scalar>
class BadValues : public testing::Test {
 protected:
  /// Every form of the call fails, and changes neither an input nor an output.
  static void expect_refusal(const Matrix& matrix, ErrorCode code, const std::vector<std::string>& phrases) {
    const ExecutionSpace exec;
    const Arguments<Scalar> a(matrix);
    for (const Sums sums : both_sums) {
      const Options options = options_with(sums);
      EXPECT_TRUE(fails_with(code, phrases, [&] { eigenvalues(exec, a.d, a.e, a.w, options); }));
      EXPECT_TRUE(fails_with(code, phrases, [&] { eigenvalues(exec, a.d, a.e, a.d, options); }));
      EXPECT_TRUE(fails_with(code, phrases, [&] { boundary_rows(exec, a.d, a.e, a.w, a.first, a.last, options); }));
    }
    EXPECT_TRUE(fails_with(code, phrases, [&] { boundary_on_host<Scalar>(CallingThread(), matrix); }));
    EXPECT_TRUE(a.are_unwritten());
    EXPECT_TRUE(are_identical(to_vector(a.d), convert<Scalar>(matrix).d));
    EXPECT_TRUE(are_identical(to_vector(a.e), convert<Scalar>(matrix).e));
  }
};
TYPED_TEST_SUITE(BadValues, Scalars, );

TYPED_TEST(BadValues, ANanIsNotTakenForASplit) {
  Matrix matrix = toeplitz(64, 2, 1);
  matrix.e[30] = std::nan("");
  this->expect_refusal(matrix, ErrorCode::not_finite, {"e 30"});
}

TYPED_TEST(BadValues, ANanOrAnInfIsRefusedAtEitherEnd) {
  const double nan = std::nan("");
  this->expect_refusal({{nan, 1, 2, 3}, {1, 1, 1}}, ErrorCode::not_finite, {"d 0"});
  this->expect_refusal({{0, 1, 2, 3}, {1, 1, HUGE_VAL}}, ErrorCode::not_finite, {"e 2"});
  this->expect_refusal({{0, 1, 2, -HUGE_VAL}, {1, 1, 1}}, ErrorCode::not_finite, {"d 3"});
  this->expect_refusal({{nan}, {}}, ErrorCode::not_finite, {"d 0"});
}

TYPED_TEST(BadValues, TheFirstOfManyIsNamed) {
  Matrix matrix = toeplitz(3000, 2, 1);
  for (std::size_t i = 1234; i < matrix.d.size(); i += 7) matrix.d[i] = std::nan("");
  this->expect_refusal(matrix, ErrorCode::not_finite, {"d 1234"});
}

TYPED_TEST(BadValues, ASpectrumThatOverflowsIsAnError) {
  const double huge = by_type<TypeParam>(2.8e38, 1.5e308);
  for (const std::int64_t n : {2, 100})
    this->expect_refusal(toeplitz(n, huge, huge), ErrorCode::overflow, {"overflows"});
  this->expect_refusal(joined(wilkinson(41), 0, toeplitz(100, -huge, huge)), ErrorCode::overflow, {"overflows"});
}

}  // namespace
}  // namespace brdc::test

// The kinds of View that a call takes, and the arguments that it refuses.

#include <api/calls.hpp>
#include <random>
#include <set>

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

TYPED_TEST(Views, AnyOutputMayTakeThePlaceOfAnInput) {
  Matrix padded = this->matrix;
  padded.e.push_back(0);
  const Arguments<TypeParam> a(padded);
  boundary_rows(this->exec, a.d, a.e, a.e, a.d, a.last);
  const Boundary found{widen(to_vector(a.e)), widen(to_vector(a.d)), widen(to_vector(a.last))};
  EXPECT_TRUE(are_identical(found.all(), this->expected.all()));
}

/// Views with any strides into one array.
class Overlap : public testing::Test {
 protected:
  template <class Data>
  using Strided = Kokkos::View<Data, Kokkos::LayoutStride, ExecutionSpace::memory_space>;

  Strided<double*> vector(int start, int size, int stride = 1) const {
    return Strided<double*>(room.data() + start, Kokkos::LayoutStride(size, stride));
  }

  Strided<double**> table(int start, int rows, int row_stride, int columns, int column_stride) const {
    return Strided<double**>(room.data() + start, Kokkos::LayoutStride(rows, row_stride, columns, column_stride));
  }

  void expect_refusal(const std::string& names, const std::function<void()>& call) const {
    EXPECT_TRUE(fails_with(ErrorCode::invalid_argument, {names, "overlap"}, call));
    EXPECT_TRUE(is_unwritten(room));
  }

  const ExecutionSpace exec{};
  const Vector<double> room = unwritten_view<double>(200);
  const Vector<double> d = to_view(std::vector<double>(6, 2)), e = to_view(std::vector<double>(6, -1));
};

TEST_F(Overlap, OfTwoOutputsIsRefusedByEveryCall) {
  const auto w = vector(0, 6), shifted = vector(5, 6), apart = vector(20, 6);
  const auto indices = to_view(std::vector<std::int64_t>{0, 6});
  expect_refusal("w and first", [&] { boundary_rows(exec, d, e, w, w, apart); });
  expect_refusal("w and last", [&] { Solver<double>(exec, 6).boundary_rows(d, e, w, apart, shifted); });
  expect_refusal("first and last", [&] { ragged_boundary_rows(exec, indices, d, e, apart, shifted, w); });
  expect_refusal("w and rows", [&] { selected_rows(exec, d, e, indices, shifted, table(10, 2, 6, 6, 1)); });
  expect_refusal("w and vectors", [&] { eigenvectors_by_index(exec, d, e, 0, 6, apart, table(0, 6, 1, 6, 6)); });
  expect_refusal("w and vectors", [&] { eigenvectors_in_interval(exec, d, e, 0, 4, w, table(0, 6, 6, 6, 1)); });
  expect_refusal("nodes and weights", [&] { gauss_legendre(exec, w, w); });
  expect_refusal("nodes and weights", [&] { gauss_quadrature(exec, d, e, 1, w, shifted); });
  const auto batch = [&](int start) { return table(start, 2, 6, 6, 1); };
  expect_refusal("first and last",
                 [&] { batched_boundary_rows(exec, batch(0), batch(0), batch(20), batch(40), batch(51)); });
}

TEST_F(Overlap, OfAnOutputWithItselfIsRefused) {
  const auto repeated = vector(0, 6, 0);
  const auto short_rows = table(0, 6, 5, 6, 1);
  expect_refusal("w", [&] { eigenvalues(exec, d, e, repeated); });
  expect_refusal("w", [&] { eigenvalues_by_index(exec, d, e, 0, 6, repeated); });
  expect_refusal("w", [&] { periodic_eigenvalues(exec, d, e, repeated); });
  expect_refusal("w", [&] { bloch_eigenvalues(exec, d, e, d, short_rows); });
  expect_refusal("vectors", [&] { eigenvectors_by_index(exec, d, e, 0, 6, vector(100, 6), short_rows); });
}

TEST_F(Overlap, IsFoundExactlyWhereTwoEntriesHaveOneAddress) {
  std::mt19937 random(1);
  const auto below = [&](unsigned end) { return static_cast<int>(random() % end); };
  int refused = 0;
  for (int draw = 0; draw < 5000; ++draw) {
    Strided<double**> views[2];
    std::set<const double*> addresses;
    for (auto& view : views) {
      const int start = below(12), rows = below(5), row_stride = below(14), columns = 1 + below(4), stride = below(9);
      view = table(start, rows, row_stride, columns, stride);
      for (int k = 0; k < rows * columns; ++k)
        addresses.insert(view.data() + k / columns * row_stride + k % columns * stride);
    }
    const auto check = [&] { impl::check_outputs(impl::Output("a", views[0]), impl::Output("b", views[1])); };
    const bool is_refused = fails_with(ErrorCode::invalid_argument, {"overlap"}, check);
    ASSERT_EQ(is_refused, addresses.size() < views[0].size() + views[1].size()) << draw;
    refused += is_refused;
  }
  EXPECT_TRUE(1000 < refused && refused < 4000) << refused;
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

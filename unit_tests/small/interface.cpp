// Statuses, layouts and errors of subsets of a batch, and of the calls inside a kernel.

#include <small/padded.hpp>

namespace brdc::test {
namespace {

constexpr int invalid = static_cast<int>(ErrorCode::invalid_argument),
              not_finite = static_cast<int>(ErrorCode::not_finite);
constexpr int overflow = static_cast<int>(ErrorCode::overflow);

template <class Scalar>
class SmallInterface : public testing::Test {
 protected:
  static std::vector<Matrix> good_and_bad() {
    const double huge = 0.8 * std::numeric_limits<Scalar>::max();
    std::vector<Matrix> matrices{toeplitz(9), toeplitz(2), toeplitz(8), toeplitz(7), toeplitz(4, -huge, huge),
                                 toeplitz(3)};
    matrices[2].e[5] = NAN;
    matrices[3].d[6] = HUGE_VAL;
    return matrices;
  }
};
TYPED_TEST_SUITE(SmallInterface, Scalars, );

TYPED_TEST(SmallInterface, ABadMatrixGetsItsStatusAndTheRestAreSolved) {
  for (const Route route : all_routes) {
    for (const bool vectors : {false, true}) {
      EXPECT_TRUE(Padded<TypeParam>(this->good_and_bad(), {0, 3, vectors})
                      .is_solved_by(route, {0, invalid, not_finite, not_finite, overflow, 0}));
    }
  }
}

TYPED_TEST(SmallInterface, WithoutAStatusTheFirstBadMatrixThrows) {
  auto matrices = this->good_and_bad();
  const auto expect_error = [&](ErrorCode code, std::size_t m, const std::vector<std::string>& phrases) {
    const Padded<TypeParam> a(matrices, {0, 3, true});
    EXPECT_TRUE(
        fails_with(code, phrases, [&] { eigenvectors_by_index(ExecutionSpace(), a.batch(), 0, 3, a.w, a.vectors); }));
    for (const Eigensystem& result : a.written()) EXPECT_TRUE(result.values.empty() && result.vectors.empty());
    matrices[m] = toeplitz(5);
  };
  expect_error(ErrorCode::invalid_argument, 1, {"matrix 1", "order is 2", "needs 3"});
  expect_error(ErrorCode::not_finite, 2, {"matrix 2", "e 5"});
  expect_error(ErrorCode::not_finite, 3, {"matrix 3", "d 6"});
  expect_error(ErrorCode::overflow, 4, {"matrix 4"});
}

TYPED_TEST(SmallInterface, TooLittleScratchIsRefused) {
  for (const Route route : {Route::serial, Route::team})
    EXPECT_TRUE(Padded<TypeParam>({toeplitz(9)}, {0, 5, true, 1}).is_solved_by(route, {invalid}));
}

TYPED_TEST(SmallInterface, OffsetsGiveWhatLengthsDo) {
  const std::vector<Matrix> matrices{families::generate("goe", 9), toeplitz(4), families::generate("uniform", 20)};
  const Padded<TypeParam> padded(matrices, {1, 3, true});
  padded.solve(Route::host_call);
  const auto all = convert<TypeParam>(joined(joined(matrices[0], NAN, matrices[1]), NAN, matrices[2]));
  const std::vector<std::uint16_t> offsets{0, 9, 13, 33};
  const Columns<TypeParam, Kokkos::LayoutRight> w("w", 3, 2), vectors("vectors", 33, 2);
  eigenvectors_by_index(ExecutionSpace(), Batch(to_view(all.d), to_view(all.e)).with_offsets(to_view(offsets)), 1, 3, w,
                        vectors);
  const auto entries = rows_of(vectors);
  for (std::size_t m = 0; m < matrices.size(); ++m) {
    const Eigensystem expected = padded.written()[m];
    EXPECT_EQ(rows_of(w)[m], expected.values);
    const std::size_t n = matrices[m].d.size();
    for (std::size_t i = 0; i < 2 * n; ++i) EXPECT_EQ(entries[offsets[m] + i % n][i / n], expected.vectors[i]);
  }
}

TYPED_TEST(SmallInterface, WrongRangesAndExtentsAreRefused) {
  const Padded<TypeParam> a({toeplitz(9), toeplitz(6)}, {0, 3, true}), b({toeplitz(8), toeplitz(6)}, {0, 4, true});
  const ExecutionSpace exec;
  constexpr ErrorCode code = ErrorCode::invalid_argument;
  EXPECT_TRUE(fails_with(code, {"index range"}, [&] { eigenvalues_by_index(exec, a.batch(), -1, 2, a.w); }));
  EXPECT_TRUE(fails_with(code, {"index range", "9"}, [&] { eigenvalues_by_index(exec, Batch(a.d, a.e), 7, 10, a.w); }));
  EXPECT_TRUE(fails_with(code, {"w", "4", "3"}, [&] { eigenvalues_by_index(exec, a.batch(), 0, 3, b.w); }));
  EXPECT_TRUE(
      fails_with(code, {"matrix 0", "w", "5"}, [&] { eigenvalues_by_index(exec, a.batch(), 4, to_last, a.w); }));
  EXPECT_TRUE(
      fails_with(code, {"vectors", "8", "9"}, [&] { eigenvectors_by_index(exec, a.batch(), 0, 3, a.w, b.vectors); }));
  EXPECT_TRUE(fails_with(code, {"w", "vectors", "overlap"}, [&] {
    eigenvectors_by_index(exec, a.batch(), 0, 3, Kokkos::subview(a.vectors, Kokkos::ALL(), 4, Kokkos::ALL()),
                          a.vectors);
  }));
  using Strided = Kokkos::View<TypeParam***, Kokkos::LayoutStride, ExecutionSpace::memory_space>;
  const Strided folded(a.vectors.data(), Kokkos::LayoutStride(2, 25, 9, 3, 3, 1));
  EXPECT_TRUE(
      fails_with(code, {"vectors", "overlap"}, [&] { eigenvectors_by_index(exec, a.batch(), 0, 3, a.w, folded); }));
}

}  // namespace
}  // namespace brdc::test

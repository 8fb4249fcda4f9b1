#include <lanczos/expectations.hpp>

namespace brdc::test {

template <class Operator>
void expect_refusal(const std::string& words, const Operator& a, ErrorCode code = ErrorCode::invalid_argument) {
  EXPECT_TRUE(fails_with(code, {words}, [&] { ritz_values(ExecutionSpace(), a); }));
  EXPECT_TRUE(fails_with(code, {words}, [&] { spectral_density(ExecutionSpace(), a); }));
}

TEST(LanczosErrors, Options) {
  const auto a = laplacian(3, 3).matrix<double>();
  const ExecutionSpace exec;
  constexpr ErrorCode code = ErrorCode::invalid_argument;
  EXPECT_TRUE(fails_with(code, {"steps is 0"}, [&] { ritz_values(exec, a, {0}); }));
  EXPECT_TRUE(fails_with(code, {"tolerance is -1"}, [&] { ritz_values(exec, a, {10, -1}); }));
  EXPECT_TRUE(fails_with(code, {"tolerance is nan"}, [&] { ritz_values(exec, a, {10, NAN}); }));
  EXPECT_TRUE(fails_with(code, {"steps is -2"}, [&] { spectral_density(exec, a, {-2}); }));
  EXPECT_TRUE(fails_with(code, {"probes is 0"}, [&] { spectral_density(exec, a, {10, 0}); }));
  EXPECT_TRUE(fails_with(code, {"width is 0"}, [&] { spectral_density(exec, a, {2, 1}).at(1, 0); }));
  EXPECT_TRUE(fails_with(code, {"probes is 0"}, [&] { SpectralDensity().at(1, 1); }));
}

TEST(LanczosErrors, RunningOutOfSteps) {
  EXPECT_TRUE(fails_with(ErrorCode::no_convergence, {"needs more than 20 steps"}, [] {
    ritz_values(ExecutionSpace(), laplacian(30, 30).matrix<double>(), {20, 1e-10});
  }));
}

TEST(LanczosErrors, Matrices) {
  expect_refusal("has 11 columns, but needs 9", laplacian(3, 3).matrix<double>(2));
  expect_refusal("rows is 0", Sparse<double>());
  for (const double entry : {std::nan(""), HUGE_VAL}) {
    expect_refusal("NaN or an Inf in step 1", diagonal({1, entry, 3}).matrix<double>(), ErrorCode::not_finite);
  }
}

TEST(LanczosErrors, OneTriangleOfAMatrix) {
  SparseRows a = laplacian(30, 30);
  for (int row = 0; row < a.rows(); ++row) {
    for (int k = a.offsets[row]; a.columns[k] < row; ++k) a.values[k] = 0;
  }
  expect_refusal("not symmetric", a.matrix<double>());
  expect_refusal("not symmetric", a.matrix<float>());
}

TEST(LanczosErrors, Operators) {
  const SymmetricOperator<double> sound = wrapped(laplacian(3, 3).matrix<double>());
  auto a = sound;
  a.apply = nullptr;
  expect_refusal("no function apply", a);

  a = sound;
  a.global_rows = 18;
  expect_refusal("needs an inner_product", a);
  a.inner_product = [](auto /*x*/, auto /*y*/) { return -1.0; };
  expect_refusal("not positive definite", a);
  a.first_row = 10;
  expect_refusal("9 rows from first_row = 10 do not lie within global_rows = 18", a);
  a.global_rows = 0;
  expect_refusal("global_rows is 0", a);

  a = sound;
  a.prepare_start = [](auto start) { Kokkos::deep_copy(start, 0); };
  expect_refusal("start vector is zero", a);
  a.prepare_start = [](auto start) { Kokkos::deep_copy(start, HUGE_VAL); };
  expect_refusal("start vector", a, ErrorCode::not_finite);
  a.rows = INT64_MAX;
  expect_refusal("2^54", a, ErrorCode::out_of_memory);
}

}  // namespace brdc::test

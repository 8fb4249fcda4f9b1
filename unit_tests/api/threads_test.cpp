#include <api/calls.hpp>
#include <thread>

namespace brdc::test {
namespace {

using HostExecution = Kokkos::DefaultHostExecutionSpace;

#ifdef BRDC_DEVICE_SHAPES
constexpr bool has_device_shapes = true;
#else
constexpr bool has_device_shapes = false;
#endif

/// CTest runs this suite on 1, 2, 3 and 8 threads. Each run compares with a result that no thread count can affect.
template <class Scalar>
class ThreadCount : public testing::Test {
 protected:
  template <class Exec>
  static void expect_same_bits_as(const Exec& one_thread) {
    // The host's subtrees hold thousands of rows, and only larger matrices give its threads several.
    const std::int64_t n = has_device_shapes ? 600 : 9001;
    const std::vector<NamedMatrix> matrices = {
        {"small goe", families::generate("goe", 300)},        {"goe", families::generate("goe", n)},
        {"hermite", families::generate("hermite", n)},        {"uniform", families::generate("uniform", n)},
        {"glued", glued_copies(wilkinson(21), n / 21, 1e-4)}, {"split", glued_copies(clement(n / 7), 7, 0)}};
    for (const auto& [name, matrix] : matrices) {
      for (const Sums sums : both_sums) {
        EXPECT_TRUE(are_identical(boundary_on_host<Scalar>(HostExecution(), matrix, sums).all(),
                                  boundary_on_host<Scalar>(one_thread, matrix, sums).all()))
            << name << ", " << name_of(sums) << ", " << HostExecution().concurrency() << " threads";
      }
    }
  }
};
TYPED_TEST_SUITE(ThreadCount, Scalars, );

TYPED_TEST(ThreadCount, DoesNotChangeABit) {
  if constexpr (!has_device_shapes) {
    this->expect_same_bits_as(CallingThread());
  } else {
    // CallingThread has no vector lanes, so with a device's shapes it adds in another order.
#ifdef KOKKOS_ENABLE_SERIAL
    this->expect_same_bits_as(Kokkos::Serial());
#else
    GTEST_SKIP() << "this Kokkos has no Serial space to compare with";
#endif
  }
}

TYPED_TEST(ThreadCount, ALoneLeafOnTheStackGetsTheBitsOfTheDriver) {
  Options through_driver;
  through_driver.progress = [](double /*share*/) {};
  for (std::int64_t n = 1; n <= 33; ++n) {
    for (const auto& name : families::names) {
      for (const double scale : {1.0, 1e-15, 3e17, 1e-30}) {
        auto [d, e] = convert<TypeParam>(scaled(families::generate(name, n), scale));
        std::vector<TypeParam> lone(n), driven(n);
        const Statistics of_lone = eigenvalues(CallingThread(), span_of(d), span_of(e), span_of(lone));
        const Statistics of_driver =
            eigenvalues(CallingThread(), span_of(d), span_of(e), span_of(driven), through_driver);
        ASSERT_EQ(lone, driven) << name << ", n = " << n << ", scale " << scale;
        ASSERT_EQ(of_lone.workspace_bytes, of_driver.workspace_bytes);
      }
    }
  }
}

template <class Scalar>
class SharedState : public testing::Test {};
TYPED_TEST_SUITE(SharedState, Scalars, );

TYPED_TEST(SharedState, EightThreadsSolveAtOnce) {
  for (const Sums sums : both_sums) {
    const auto solve_for = [sums](int t) {
      return boundary_on_host<TypeParam>(CallingThread(), toeplitz(500, 2 + t, 1), sums);
    };
    std::array<Boundary, 8> results;
    std::array<std::thread, 8> threads;
    for (int t = 0; t < 8; ++t) threads[t] = std::thread([&, t] { results[t] = solve_for(t); });
    for (std::thread& thread : threads) thread.join();
    for (int t = 0; t < 8; ++t) {
      EXPECT_TRUE(are_identical(results[t].all(), solve_for(t).all())) << "thread " << t << ", " << name_of(sums);
      EXPECT_TRUE(are_near(results[t].w, toeplitz_spectrum(500, 2 + t, 1),
                           precision_of<TypeParam>.tolerance(toeplitz(500, 2 + t, 1))));
    }
  }
}

}  // namespace
}  // namespace brdc::test

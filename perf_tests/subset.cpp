// Subsets beside DSTEBZ, the two methods for a subset beside each other, and the certificate.

#include <brdc/certificate.hpp>
#include <brdc/subset.hpp>
#include <suites.hpp>
#include <support/checks.hpp>
#include <support/internals.hpp>
#include <support/lapack.hpp>
#include <support/matrices.hpp>

namespace brdc::suites {
namespace {

constexpr int largest_count = 10;

/// w must hold `count` eigenvalues from the number `begin` on.
template <class Scalar>
void check_subset(const families::Matrix<Scalar>& matrix, std::int64_t begin, std::size_t count,
                  const std::vector<Scalar>& w) {
  if (w.size() != count) throw std::runtime_error("wrong result: there are " + std::to_string(w.size()) + " values");
  const Matrix wide = test::convert<double>(matrix);
  const long double tolerance = test::precision_of<Scalar>.tolerance(wide);
  for (std::size_t k = 0; k < count; ++k) {
    if (test::brackets(wide, begin + k, w[k] - tolerance, w[k] + tolerance)) continue;
    throw std::runtime_error("wrong result: eigenvalue " + std::to_string(begin + k) + " is beyond the bound");
  }
}

/// Times solve(d, e, w), which finds `count` eigenvalues from the number `begin` on.
template <class Scalar, class Solve>
void time_subset(Case& current, const Input& input, std::int64_t begin, std::int64_t count, const Solve& solve) {
  const auto matrix = test::convert<Scalar>(make_matrix(input));
  const auto d = test::to_view(matrix.d);
  const auto e = test::to_view(matrix.e);
  const test::Vector<Scalar> w("w", count);
  const auto run = [&] {
    solve(d, e, w);
    Kokkos::fence();
  };
  current.measure({[&] { spoil(w); }, run, [&] { check_subset(matrix, begin, count, test::to_vector(w)); }});
}

void time_largest(Case& current, const Input& input) {
  const std::int64_t begin = input.n - largest_count;
  time_subset<double>(current, input, begin, largest_count, [&](const auto& d, const auto& e, const auto& w) {
    eigenvalues_by_index(ExecutionSpace(), d, e, begin, input.n, w);
  });
}

void time_largest_by_dstebz(Case& current, const Input& input) {
  const Matrix matrix = make_matrix(input);
  Stebz peer(input.n);
  std::vector<double> w;
  current.measure({[&] { w.clear(); }, [&] { w = peer.largest(matrix, largest_count); },
                   [&] { check_subset(matrix, input.n - largest_count, largest_count, w); }});
}

// These cases set the count at which the library changes its method. They are in no table.
template <class Scalar>
void add_switch_over(Scale scale) {
  const Suite suite(std::is_same_v<Scalar, float> ? "switch_over_float" : "switch_over", scale);
  const auto orders = pick<Orders>(scale, {100}, {100, 10'000}, {100, 1'000, 10'000, 100'000});
  const auto add = [&](const std::string& name, SubsetMethod method, std::int64_t count) {
    // The family that the solver finds easiest, and a typical one.
    suite.add(name, {"uniform", "goe"}, orders, [method, count](Case& current, const Input& input) {
      time_subset<Scalar>(current, input, input.n / 3, count, [&](const auto& d, const auto& e, const auto& w) {
        subset_by(method, d, e, input.n / 3, w);
      });
    });
  };
  for (const int count : {4, 16, 64}) add("multisection" + std::to_string(count), SubsetMethod::multisection, count);
  add("full_solve", SubsetMethod::full_solve, 4);
}

// On a spectrum in closed form, so that no solve is needed.
void time_certificate(Case& current, const Input& input) {
  const Matrix matrix = make_matrix(input);
  const auto d = test::to_view(matrix.d);
  const auto e = test::to_view(matrix.e);
  const auto w = test::to_view(test::convert<double>(test::toeplitz_spectrum(input.n, matrix.d[0], matrix.e[0])));
  Certificate certificate;
  const auto check = [&] {
    if (!certificate.passed) throw std::runtime_error("wrong result: a right spectrum failed");
  };
  current.measure({[&] { certificate = {}; }, [&] { certificate = certify(ExecutionSpace(), d, e, w); }, check});
  current.record("checked", static_cast<double>(certificate.checked));
}

}  // namespace

void add_subset_suites(Scale scale) {
  const Suite subset("subset", scale);
  const std::vector<std::string> names = {"uniform", "toeplitz", "goe"};
  const auto orders = pick<Orders>(scale, {301}, {20'000}, {100'000});
  subset.add("dstebz", names, orders, time_largest_by_dstebz);
  subset.add("brdc", names, orders, time_largest);
  add_switch_over<double>(scale);
  add_switch_over<float>(scale);
  const auto certified_orders = pick<Orders>(scale, {301}, {20'000}, {20'000, 1'000'000, 10'000'000});
  Suite("certificate", scale).add("brdc", {"toeplitz"}, certified_orders, time_certificate);
}

}  // namespace brdc::suites

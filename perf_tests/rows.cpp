// Rows of the eigenvector matrix. LAPACK's only way to them is all n rows, by DSTEDC. Allocation is timed for both.

#include <brdc/eigenvalues.hpp>
#include <numeric>
#include <suites.hpp>
#include <support/checks.hpp>

namespace brdc::suites {
namespace {

/// Times solve(d, e, w, rows), which fills `rows` with the rows that `numbers` names.
template <class Solve>
void time_rows(Case& current, const Input& input, const std::vector<std::int64_t>& numbers, const Solve& solve) {
  const Matrix matrix = make_matrix(input);
  const auto d = test::to_view(matrix.d);
  const auto e = test::to_view(matrix.e);
  const test::Vector<double> w("w", input.n);
  const Kokkos::View<double**, Kokkos::LayoutRight, ExecutionSpace::memory_space> rows("rows", numbers.size(), input.n);
  SpectrumCheck<double> check_values(matrix, test::error_bound);
  const auto restore = [&] {
    spoil(w);
    spoil(rows);
  };
  const auto run = [&] {
    solve(d, e, w, rows);
    Kokkos::fence();
  };
  const auto check = [&] {
    const std::vector<double> values = test::to_vector(w);
    const auto host_rows = test::rows_of(rows);
    check_values(values);
    for (std::size_t k = 0; k < numbers.size(); ++k) {
      check_row(matrix, values, numbers[k], [&](std::size_t j) { return host_rows[k][j]; });
    }
  };
  current.measure({restore, run, check});
}

void time_boundary_rows(Case& current, const Input& input) {
  time_rows(current, input, {0, input.n - 1}, [](const auto& d, const auto& e, const auto& w, const auto& rows) {
    boundary_rows(ExecutionSpace(), d, e, w, Kokkos::subview(rows, 0, Kokkos::ALL),
                  Kokkos::subview(rows, 1, Kokkos::ALL));
  });
}

template <int Count>
void time_selected_rows(Case& current, const Input& input) {
  std::vector<std::int64_t> numbers(Count);
  for (int k = 0; k < Count; ++k) numbers[k] = (2 * k + 1) * input.n / (2 * Count);
  const auto row_numbers = test::to_view(numbers);
  time_rows(current, input, numbers, [&](const auto& d, const auto& e, const auto& w, const auto& rows) {
    selected_rows(ExecutionSpace(), d, e, row_numbers, w, rows);
  });
}

/// Without a vector, this is the time of the values alone.
template <int Count>
void time_projections(Case& current, const Input& input) {
  const Matrix matrix = make_matrix(input);
  const auto d = test::to_view(matrix.d), e = test::to_view(matrix.e), w = test::to_view(matrix.d);
  const std::vector<double> entries = families::generate("normal", Count * input.n).d;
  const auto b = test::to_table<Kokkos::LayoutRight>(entries, Count, input.n);
  const auto overlaps = test::to_table<Kokkos::LayoutRight>(entries, Count, input.n);
  SpectrumCheck<double> check_values(matrix, test::error_bound);
  const auto check = [&] {
    check_values(test::to_vector(w));
    const auto given = test::rows_of(b), found = test::rows_of(overlaps);
    const auto square = [](const auto& x) { return std::inner_product(x.begin(), x.end(), x.begin(), 0.0L); };
    for (std::size_t k = 0; k < given.size(); ++k) {
      require_at_most("the error of Parseval's sum in eps",
                      std::abs(square(found[k]) / square(given[k]) - 1) / DBL_EPSILON, test::error_bound);
    }
  };
  const auto restore = [&] {
    spoil(w);
    spoil(overlaps);
  };
  current.measure({restore, [&] { projections(ExecutionSpace(), d, e, b, w, overlaps); }, check});
}

void time_all_rows_by_dstedc(Case& current, const Input& input) {
  const Matrix matrix = make_matrix(input);
  SpectrumCheck<double> check_values(matrix, peer_error_bound(input.n));
  test::Eigensystem system;
  const auto check = [&] {
    check_values(system.values);
    check_row(matrix, system.values, 0, [&](std::size_t j) { return system.entry(0, j); });
  };
  current.measure({[&] { system = {}; }, [&] { system = test::full_eigensystem(matrix); }, check});
}

}  // namespace

void add_rows_suite(Scale scale) {
  const Suite rows("rows", scale);
  const std::vector<std::string> names = {"uniform", "goe"};
  const auto orders = pick<Orders>(scale, {301}, {4'001}, {4'001, 62'501});
  rows.add("dstedc", names, {orders.front()}, time_all_rows_by_dstedc);
  rows.add("values", names, orders, time_projections<0>);
  rows.add("projections2", names, orders, time_projections<2>);
  rows.add("boundary", names, orders, time_boundary_rows);
  rows.add("selected4", names, orders, time_selected_rows<4>);
  rows.add("selected32", names, orders, time_selected_rows<32>);
}

}  // namespace brdc::suites

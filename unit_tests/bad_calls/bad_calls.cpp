// Calls that must not compile. .ci/checks/bad-calls demands that the errors are just the messages in the comments.
// A compiler gives each message once, so no two calls here have the same.

#include <brdc/brdc.hpp>
#include <brdc/lanczos.hpp>
#include <vector>

using Kokkos::View;

void bad_calls(const brdc::ExecutionSpace& exec, View<double*> v, View<double**> table, View<float*> single,
               View<const double*> constant, View<const double**> constant_table, View<int*> integers,
               View<std::int64_t*> indices, View<long double*> wide, std::vector<double>& vector, double* pointer) {
  // brdc: w must hold the scalar type of d
  brdc::eigenvalues(exec, v, v, single);
  // brdc: d must hold float or double
  brdc::eigenvalues(exec, wide, wide, wide);
  // brdc: exec must be a space that brdc is compiled for: brdc::ExecutionSpace
  brdc::eigenvalues(Kokkos::HostSpace(), v, v, v);
  // brdc: first is an output, so its entries cannot be const
  brdc::boundary_rows(exec, v, v, v, constant, v);
  // brdc: last must be a Kokkos::View
  brdc::boundary_rows(exec, v, v, v, v, vector);
  // brdc: row_numbers must hold integers
  brdc::selected_rows(exec, v, v, v, v, table);
  // brdc: rows must have rank 2
  brdc::selected_rows(exec, v, v, indices, v, v);

  // brdc: e must have rank 2
  brdc::batched_eigenvalues(exec, table, v, table);
  // brdc: last is an output, so its entries cannot be const
  brdc::batched_boundary_rows(exec, table, table, table, table, constant_table);
  // brdc: offsets must be a Kokkos::View
  brdc::ragged_eigenvalues(exec, std::vector<std::int64_t>(), v, v, v);
  // brdc: first must hold the scalar type of d
  brdc::ragged_boundary_rows(exec, indices, v, v, v, single, v);
  // brdc: lengths must hold integers
  brdc::eigenvalues(exec, brdc::Batch(table, table).with_lengths(v), table);
  // brdc: status must hold int
  brdc::eigenvalues(exec, brdc::Batch(table, table).with_status(indices), table);
  // brdc: a batch takes lengths or offsets, but not both
  brdc::eigenvalues(exec, brdc::Batch(v, v).with_offsets(indices).with_lengths(indices), v);
  // brdc: vectors must have rank 3
  brdc::eigenvectors_by_index(exec, brdc::Batch(table, table), 0, 1, table, table);
  // brdc: e must be a Kokkos::View
  brdc::periodic_eigenvalues(exec, v, pointer, v);
  // brdc: phases must be a Kokkos::View
  brdc::bloch_eigenvalues(exec, v, v, vector, table);

  // brdc: d must be a Kokkos::View
  brdc::count_eigenvalues(exec, vector, v, 0, 1);
  // brdc: w is an output, so its entries cannot be const
  brdc::eigenvalues_by_index(exec, v, v, 0, 1, constant);
  // brdc: w must have rank 1
  brdc::eigenvalues_in_interval(exec, v, v, 0, 1, table);
  // brdc: vectors must be a Kokkos::View
  brdc::eigenvectors_by_index(exec, v, v, 0, 1, v, vector);
  // brdc: e must hold the scalar type of d
  brdc::eigenvectors_in_interval(exec, v, single, 0, 1, v, table);
  // brdc: w must be a Kokkos::View
  brdc::certify(exec, v, v, vector);

  // brdc: nodes must hold the scalar type of d
  brdc::gauss_quadrature(exec, v, v, 1, single, v);
  // brdc: weights must hold the scalar type of the other Views
  brdc::gauss_legendre(exec, v, single);
  // brdc: nodes must be a Kokkos::View
  brdc::gauss_hermite(exec, vector, v);
  // brdc: nodes must hold float or double
  brdc::gauss_laguerre(exec, 0, integers, integers);

  // brdc: d must hold the scalar type of the Solver
  brdc::Solver<float>(exec, 1).eigenvalues(v, single, single);
  // brdc: this call takes an execution space instance, not a Solver
  brdc::certify(brdc::Solver<double>(exec, 1), v, v, v);
  // brdc: the Scalar of a Solver must be float or double
  const brdc::Solver<long double> solver(exec, 1);

  // brdc: a must be a KokkosSparse::CrsMatrix or a brdc::SymmetricOperator
  brdc::ritz_values(exec, table);
  // brdc: the operator a must hold float or double
  const brdc::SymmetricOperator<int> a;
}

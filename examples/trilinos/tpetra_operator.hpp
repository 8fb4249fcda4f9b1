#pragma once

// Presents a symmetric Tpetra::Operator to brdc. Copy this file into your application.

#include <KokkosBlas1_dot.hpp>
#include <Teuchos_CommHelpers.hpp>
#include <Tpetra_Operator.hpp>
#include <Tpetra_Vector.hpp>
#include <brdc/lanczos.hpp>

using TpetraVector = Tpetra::Vector<double>;
using TpetraSpace = TpetraVector::execution_space;

/// The entries of this process. Tpetra keeps them as the one column of a rank-2 View.
template <class Access>
auto local_entries(TpetraVector& vector, Access access) {
  return Kokkos::subview(vector.getLocalViewDevice(access), Kokkos::ALL, 0);
}

/// Every process must call this. The domain map of `tpetra` must be its range map too.
inline brdc::SymmetricOperator<double, TpetraSpace> as_brdc_operator(
    const Teuchos::RCP<const Tpetra::Operator<double>>& tpetra) {
  const auto map = tpetra->getDomainMap();
  const auto comm = map->getComm();
  const auto input = Teuchos::rcp(new TpetraVector(map)), output = Teuchos::rcp(new TpetraVector(map));

  // Counting rows, rather than asking for their global indices, suits maps that are not contiguous as well.
  const long long rows = static_cast<long long>(input->getLocalLength());
  long long rows_up_to_here = 0;
  Teuchos::scan(*comm, Teuchos::REDUCE_SUM, rows, Teuchos::outArg(rows_up_to_here));

  brdc::SymmetricOperator<double, TpetraSpace> a;
  a.rows = rows;
  a.first_row = rows_up_to_here - rows;
  a.global_rows = static_cast<long long>(map->getGlobalNumElements());
  a.apply = [=](auto x, auto y) {
    Kokkos::deep_copy(local_entries(*input, Tpetra::Access::OverwriteAll), x);
    tpetra->apply(*input, *output);
    Kokkos::deep_copy(y, local_entries(*output, Tpetra::Access::ReadOnly));
  };
  a.inner_product = [=](auto x, auto y) {
    double sum = 0;
    Teuchos::reduceAll(*comm, Teuchos::REDUCE_SUM, KokkosBlas::dot(x, y), Teuchos::outArg(sum));
    return sum;
  };
  return a;
}

#pragma once

// Presents a symmetric Tpetra::Operator, such as a Tpetra::CrsMatrix, to lanczos.hpp. The caller links Tpetra.

#include <Teuchos_CommHelpers.hpp>
#include <Tpetra_Operator.hpp>
#include <Tpetra_Vector.hpp>
#include <brdc/lanczos.hpp>

namespace brdc {

/// A SymmetricOperator for the scalar type and the execution space of `tpetra`, whose domain map must be its range map
/// too. Every process must call this.
template <class Operator>
auto tpetra_operator(const Teuchos::RCP<Operator>& tpetra) {
  using Scalar = typename Operator::scalar_type;
  using Vector = Tpetra::Vector<Scalar, typename Operator::local_ordinal_type, typename Operator::global_ordinal_type,
                                typename Operator::node_type>;
  using Exec = typename Vector::execution_space;
  const auto map = tpetra->getDomainMap();
  if (!map->isSameAs(*tpetra->getRangeMap())) {
    throw Error(ErrorCode::invalid_argument, "the domain map and the range map of the Tpetra operator differ");
  }
  const auto comm = map->getComm();
  const auto input = Teuchos::rcp(new Vector(map)), output = Teuchos::rcp(new Vector(map));

  // Counting rows, rather than asking for their global indices, suits maps that are not contiguous as well.
  const auto rows = static_cast<long long>(input->getLocalLength());
  long long rows_up_to_here = 0;
  Teuchos::scan(*comm, Teuchos::REDUCE_SUM, rows, Teuchos::outArg(rows_up_to_here));

  SymmetricOperator<Scalar, Exec> a;
  a.rows = rows;
  a.first_row = rows_up_to_here - rows;
  a.global_rows = static_cast<std::int64_t>(map->getGlobalNumElements());
  a.apply = [=](auto x, auto y) {
    Kokkos::deep_copy(Kokkos::subview(input->getLocalViewDevice(Tpetra::Access::OverwriteAll), Kokkos::ALL, 0), x);
    tpetra->apply(*input, *output);
    Kokkos::deep_copy(y, Kokkos::subview(output->getLocalViewDevice(Tpetra::Access::ReadOnly), Kokkos::ALL, 0));
  };
  a.inner_product = [=](auto x, auto y) {
    double sum = 0;
    Teuchos::reduceAll(*comm, Teuchos::REDUCE_SUM, impl::kernels::dot(Exec(), x, y), Teuchos::outArg(sum));
    return sum;
  };
  return a;
}

}  // namespace brdc

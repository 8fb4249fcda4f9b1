// The condition number and the lowest modes of a distributed two-dimensional Laplacian:
//   mpirun -n 2 condition

#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>
#include <Tpetra_MultiVector.hpp>
#include <brdc/tpetra.hpp>
#include <cmath>
#include <cstdio>

namespace {

using Matrix = Tpetra::CrsMatrix<double>;
using Space = Matrix::execution_space;
using Row = Matrix::global_ordinal_type;

constexpr Row width = 120, height = 80;

Teuchos::RCP<Matrix> laplacian(const Teuchos::RCP<const Teuchos::Comm<int>>& comm) {
  const auto map = Teuchos::rcp(new Matrix::map_type(width * height, 0, comm));
  auto matrix = Teuchos::rcp(new Matrix(map, 5));
  for (Row row = map->getMinGlobalIndex(); row <= map->getMaxGlobalIndex(); ++row) {
    const auto insert = [&](Row column, double value) { matrix->insertGlobalValues(row, 1, &value, &column); };
    insert(row, 4);
    if (row % width > 0) insert(row - 1, -1);
    if (row % width < width - 1) insert(row + 1, -1);
    if (row / width > 0) insert(row - width, -1);
    if (row / width < height - 1) insert(row + width, -1);
  }
  matrix->fillComplete();
  return matrix;
}

double mode(int k, Row points) { return 4 * std::pow(std::sin(k * M_PI / (2 * (points + 1))), 2); }

/// Prints a line, and returns whether the closed form lies within the bound.
bool compare(const char* name, const brdc::RitzValue& found, double exact, bool prints) {
  if (prints) std::printf("%-9s %.12g +- %.1e, closed form %.12g\n", name, found.value, found.bound, exact);
  return std::abs(found.value - exact) <= found.bound;
}

}  // namespace

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard tpetra(&argc, &argv);
  const auto comm = Tpetra::getDefaultComm();
  const bool prints = comm->getRank() == 0;

  brdc::RitzOptions options;
  options.steps = 2000;
  options.tolerance = 1e-8;
  const auto matrix = laplacian(comm);
  const auto a = brdc::tpetra_operator(matrix);
  const brdc::RitzValues ritz = brdc::ritz_values(Space(), a, options);

  // Ritz values lie inside the spectrum, so their ratio errs on the low side.
  const double estimate = ritz.largest.value / ritz.smallest.value;
  const double at_most = (ritz.largest.value + ritz.largest.bound) / (ritz.smallest.value - ritz.smallest.bound);

  if (prints) std::printf("%d processes, %ld steps\n", comm->getSize(), static_cast<long>(ritz.steps));
  const double smallest = mode(1, width) + mode(1, height), largest = 8 - smallest;
  bool is_right = compare("smallest", ritz.smallest, smallest, prints);
  is_right &= compare("largest", ritz.largest, largest, prints);
  is_right &= compare("condition", {estimate, at_most - estimate}, largest / smallest, prints);

  options.end = brdc::End::smallest;
  Tpetra::MultiVector<double> modes(matrix->getDomainMap(), 3), products(matrix->getRangeMap(), 3);
  const brdc::RitzVectors lowest =
      brdc::ritz_vectors(Space(), a, modes.getLocalViewDevice(Tpetra::Access::OverwriteAll), options);

  // Tpetra's own arithmetic checks the vectors.
  matrix->apply(modes, products);
  const double exact[] = {smallest, mode(2, width) + mode(1, height), mode(1, width) + mode(2, height)};
  for (int j = 0; j < 3; ++j) {
    const auto x = modes.getVector(j);
    const auto residual = products.getVectorNonConst(j);
    residual->update(-exact[j], *x, 1);
    is_right &= compare("mode", {lowest.pairs[j].value, lowest.pairs[j].residual}, exact[j], prints);
    is_right &= std::abs(x->norm2() - 1) < 1e-12 && residual->norm2() <= options.tolerance * exact[j];
  }
  return is_right ? 0 : 1;
}

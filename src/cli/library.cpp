#include <brdc/certificate.hpp>
#include <brdc/eigenvalues.hpp>
#include <brdc/eigenvectors.hpp>
#include <brdc/impl/kokkos/mirror.hpp>
#include <brdc/periodic.hpp>
#include <brdc/quadrature.hpp>
#include <brdc/singular_values.hpp>
#include <brdc/solver.hpp>
#include <brdc/subset.hpp>
#include <cli/library.hpp>
#include <cstdlib>

namespace brdc::cli {
namespace {

template <class Values>
auto mirror(const char* label, Values& values) {
  return impl::Mirror(ExecutionSpace(), label, values.data(), static_cast<std::int64_t>(values.size()));
}

template <class Scalar>
struct MirroredMatrix {
  impl::Mirror<const Scalar, ExecutionSpace> d, e;

  explicit MirroredMatrix(const families::Matrix<Scalar>& matrix)
      : d(mirror("brdc::program::diagonal", matrix.d)), e(mirror("brdc::program::off_diagonal", matrix.e)) {}
};

template <class Scalar>
impl::View<Scalar**> as_table(const impl::View<Scalar*>& entries, std::size_t rows, std::size_t columns) {
  return impl::View<Scalar**>(entries.data(), Kokkos::LayoutRight(rows, columns));
}

template <class... Mirrors>
void fetch(const Mirrors&... outputs) {
  (outputs.copy_to_host(), ...);
  impl::fence(ExecutionSpace());
}

}  // namespace

// The environment is the one way to say these things that all versions of Kokkos understand.
Runtime::Runtime(int threads) {
  impl::check_processor();
  setenv("KOKKOS_DISABLE_WARNINGS", "1", 0);
  if (threads > 0) setenv("KOKKOS_NUM_THREADS", std::to_string(threads).c_str(), 1);
  Kokkos::initialize();
}

Runtime::~Runtime() { Kokkos::finalize(); }

std::string Runtime::description() const {
  const int threads = ExecutionSpace().concurrency();
  const std::string simd = impl::is_host_space<ExecutionSpace> ? std::to_string(impl::simd_bits) + "-bit SIMD, " : "";
  return std::string(ExecutionSpace::name()) + ", " + simd + std::to_string(threads) +
         (threads == 1 ? " thread" : " threads");
}

template <class Scalar>
double Library<Scalar>::workspace_bytes_per_row() {
  constexpr std::int64_t rows = 1 << 27;
  return impl::is_host_space<ExecutionSpace> ? static_cast<double>(Solver<Scalar>::workspace_bytes(rows)) / rows : 0;
}

template <class Scalar>
Statistics Library<Scalar>::eigenvalues(const Matrix& matrix, Vector& w, const Options& options) {
  const MirroredMatrix<Scalar> input(matrix);
  const auto values = mirror("brdc::program::values", w);
  const Statistics statistics =
      brdc::eigenvalues(ExecutionSpace(), input.d.view(), input.e.view(), values.view(), options);
  fetch(values);
  return statistics;
}

template <class Scalar>
Statistics Library<Scalar>::ring_eigenvalues(const Matrix& matrix, double phase, Vector& w, const Options& options) {
  const MirroredMatrix<Scalar> input(matrix);
  const Vector only_phase{static_cast<Scalar>(phase)};
  const auto phases = mirror("brdc::program::phase", only_phase);
  const auto values = mirror("brdc::program::values", w);
  const Statistics statistics = bloch_eigenvalues(ExecutionSpace(), input.d.view(), input.e.view(), phases.view(),
                                                  as_table(values.view(), 1, w.size()), options);
  fetch(values);
  return statistics;
}

template <class Scalar>
Statistics Library<Scalar>::selected_rows(const Matrix& matrix, const std::vector<std::int64_t>& row_numbers, Vector& w,
                                          Vector& rows, const Options& options) {
  const MirroredMatrix<Scalar> input(matrix);
  const auto numbers = mirror("brdc::program::row_numbers", row_numbers);
  const auto values = mirror("brdc::program::values", w), entries = mirror("brdc::program::rows", rows);
  const Statistics statistics =
      brdc::selected_rows(ExecutionSpace(), input.d.view(), input.e.view(), numbers.view(), values.view(),
                          as_table(entries.view(), row_numbers.size(), w.size()), options);
  fetch(values, entries);
  return statistics;
}

template <class Scalar>
IndexRange Library<Scalar>::locate(const Matrix& matrix, Interval interval) {
  const MirroredMatrix<Scalar> input(matrix);
  const auto d = input.d.view(), e = input.e.view();
  const auto lower = static_cast<Scalar>(interval.lower), upper = static_cast<Scalar>(interval.upper);
  const std::int64_t inside = count_eigenvalues(ExecutionSpace(), d, e, lower, upper);
  const std::int64_t below = count_eigenvalues(ExecutionSpace(), d, e, -HUGE_VALF, lower);
  return {below, below + inside};
}

template <class Scalar>
std::vector<Scalar> Library<Scalar>::by_index(const Matrix& matrix, IndexRange range) {
  const MirroredMatrix<Scalar> input(matrix);
  Vector w(range.size());
  const auto values = mirror("brdc::program::values", w);
  eigenvalues_by_index(ExecutionSpace(), input.d.view(), input.e.view(), range.begin, range.end, values.view());
  fetch(values);
  return w;
}

template <class Scalar>
std::vector<Scalar> Library<Scalar>::vectors_by_index(const Matrix& matrix, IndexRange range, Vector& rows) {
  const MirroredMatrix<Scalar> input(matrix);
  Vector w(range.size());
  const auto values = mirror("brdc::program::values", w), entries = mirror("brdc::program::rows", rows);
  eigenvectors_by_index(ExecutionSpace(), input.d.view(), input.e.view(), range.begin, range.end, values.view(),
                        as_table(entries.view(), matrix.d.size(), w.size()));
  fetch(values, entries);
  return w;
}

template <class Scalar>
void Library<Scalar>::singular_values(const Matrix& bands, Vector& s) {
  const MirroredMatrix<Scalar> input(bands);
  const auto values = mirror("brdc::program::values", s);
  brdc::singular_values(ExecutionSpace(), input.d.view(), input.e.view(), values.view());
  fetch(values);
}

template <class Scalar>
Certificate Library<Scalar>::certify(const Matrix& matrix, const Vector& w, IndexRange asked) {
  const MirroredMatrix<Scalar> input(matrix);
  const auto values = mirror("brdc::program::values", w);
  return brdc::certify(ExecutionSpace(), input.d.view(), input.e.view(), values.view(), 0, asked.begin, asked.end);
}

template <class Scalar>
void Library<Scalar>::quadrature(const QuadratureRequest& request, Vector& nodes, Vector& weights) {
  const ExecutionSpace exec;
  const auto x = mirror("brdc::program::nodes", nodes), w = mirror("brdc::program::weights", weights);
  switch (request.rule) {
    case Rule::legendre:
      gauss_legendre(exec, x.view(), w.view(), request.options);
      break;
    case Rule::hermite:
      gauss_hermite(exec, x.view(), w.view(), request.options);
      break;
    case Rule::laguerre:
      gauss_laguerre(exec, request.alpha, x.view(), w.view(), request.options);
      break;
    case Rule::jacobi:
      gauss_jacobi(exec, request.alpha, request.beta, x.view(), w.view(), request.options);
      break;
  }
  fetch(x, w);
}

template struct Library<float>;
template struct Library<double>;

}  // namespace brdc::cli

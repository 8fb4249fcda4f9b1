#include <brdc/certificate.hpp>
#include <brdc/eigenvalues.hpp>
#include <brdc/quadrature.hpp>
#include <brdc/solver.hpp>
#include <brdc/subset.hpp>
#include <cli/library.hpp>
#include <cstdlib>

namespace brdc::cli {
namespace {

using Memory = ExecutionSpace::memory_space;
constexpr bool runs_in_host_memory = std::is_same_v<Memory, Kokkos::HostSpace>;

template <class Data>
using HostArray = Kokkos::View<Data, Kokkos::LayoutRight, Kokkos::HostSpace, Kokkos::MemoryTraits<Kokkos::Unmanaged>>;

/// The array itself if the execution space works in the host's memory, and otherwise a copy.
template <class T>
auto as_input(const std::vector<T>& values) {
  return Kokkos::create_mirror_view_and_copy(Memory(), HostArray<const T*>(values.data(), values.size()));
}

/// The same for a result, which fetch() brings home.
template <class Data>
class Output {
 public:
  template <class Scalar, class... Extents>
  explicit Output(std::vector<Scalar>& values, Extents... extents)
      : host_(values.data(), extents...), view_(Kokkos::create_mirror_view(Memory(), host_)) {}

  const auto& view() const { return view_; }
  void fetch() const { Kokkos::deep_copy(host_, view_); }

 private:
  HostArray<Data> host_;
  decltype(Kokkos::create_mirror_view(Memory(), std::declval<HostArray<Data>>())) view_;
};

}  // namespace

// The environment is the one way to say these things that all versions of Kokkos understand.
Runtime::Runtime(int threads) {
  setenv("KOKKOS_DISABLE_WARNINGS", "1", 0);
  if (threads > 0) setenv("KOKKOS_NUM_THREADS", std::to_string(threads).c_str(), 1);
  Kokkos::initialize();
}

Runtime::~Runtime() { Kokkos::finalize(); }

std::string Runtime::description() const {
  const int threads = ExecutionSpace().concurrency();
  return std::string(ExecutionSpace::name()) + ", " + std::to_string(threads) + (threads == 1 ? " thread" : " threads");
}

template <class Scalar>
double Library<Scalar>::workspace_bytes_per_row() {
  constexpr std::int64_t rows = 1 << 27;
  return runs_in_host_memory ? static_cast<double>(Solver<Scalar>::workspace_bytes(rows)) / rows : 0;
}

template <class Scalar>
Statistics Library<Scalar>::eigenvalues(const Matrix& matrix, Vector& w, const Options& options) {
  const Output<Scalar*> values(w, w.size());
  const Statistics statistics =
      brdc::eigenvalues(ExecutionSpace(), as_input(matrix.d), as_input(matrix.e), values.view(), options);
  values.fetch();
  return statistics;
}

template <class Scalar>
Statistics Library<Scalar>::selected_rows(const Matrix& matrix, const std::vector<std::int64_t>& row_numbers, Vector& w,
                                          Vector& rows, const Options& options) {
  const Output<Scalar*> values(w, w.size());
  const Output<Scalar**> entries(rows, row_numbers.size(), w.size());
  const Statistics statistics = brdc::selected_rows(ExecutionSpace(), as_input(matrix.d), as_input(matrix.e),
                                                    as_input(row_numbers), values.view(), entries.view(), options);
  values.fetch();
  entries.fetch();
  return statistics;
}

template <class Scalar>
std::vector<Scalar> Library<Scalar>::by_index(const Matrix& matrix, IndexRange range) {
  Vector w(range.size());
  const Output<Scalar*> values(w, w.size());
  eigenvalues_by_index(ExecutionSpace(), as_input(matrix.d), as_input(matrix.e), range.begin, range.end, values.view());
  values.fetch();
  return w;
}

template <class Scalar>
std::vector<Scalar> Library<Scalar>::in_interval(const Matrix& matrix, Interval interval) {
  const auto d = as_input(matrix.d);
  const auto e = as_input(matrix.e);
  const auto lower = static_cast<Scalar>(interval.lower);
  const auto upper = static_cast<Scalar>(interval.upper);
  Vector w(count_eigenvalues(ExecutionSpace(), d, e, lower, upper));
  const Output<Scalar*> values(w, w.size());
  eigenvalues_in_interval(ExecutionSpace(), d, e, lower, upper, values.view());
  values.fetch();
  return w;
}

template <class Scalar>
Verdict Library<Scalar>::certify(const Matrix& matrix, const Vector& w) {
  const Certificate certificate = brdc::certify(ExecutionSpace(), as_input(matrix.d), as_input(matrix.e), as_input(w));
  return {certificate.checked, certificate.bound, certificate.scaled_bound, certificate.passed};
}

template <class Scalar>
void Library<Scalar>::quadrature(const QuadratureRequest& request, Vector& nodes, Vector& weights) {
  const ExecutionSpace exec;
  const Output<Scalar*> x(nodes, nodes.size());
  const Output<Scalar*> w(weights, weights.size());
  switch (request.rule) {
    case Rule::legendre:
      gauss_legendre(exec, x.view(), w.view());
      break;
    case Rule::hermite:
      gauss_hermite(exec, x.view(), w.view());
      break;
    case Rule::laguerre:
      gauss_laguerre(exec, request.alpha, x.view(), w.view());
      break;
    case Rule::jacobi:
      gauss_jacobi(exec, request.alpha, request.beta, x.view(), w.view());
      break;
  }
  x.fetch();
  w.fetch();
}

template struct Library<float>;
template struct Library<double>;

}  // namespace brdc::cli

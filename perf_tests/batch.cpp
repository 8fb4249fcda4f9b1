// Many goe matrices of one order in one call, allocation included, beside a loop of DSTERF.

#include <brdc/batch.hpp>
#include <suites.hpp>
#include <support/checks.hpp>
#include <support/lapack.hpp>

namespace brdc::suites {
namespace {

/// Matrices side by side, each with n entries of d and n of e.
class Batch {
 public:
  Batch(const Input& input, std::int64_t count) : n_(input.n), count_(count) {
    for (std::int64_t m = 0; m < count; ++m) {
      const Matrix matrix = families::generate(input.family, n_, m);
      arrays_.d.insert(arrays_.d.end(), matrix.d.begin(), matrix.d.end());
      arrays_.e.insert(arrays_.e.end(), matrix.e.begin(), matrix.e.end());
      arrays_.e.push_back(0);
    }
  }

  const Matrix& arrays() const { return arrays_; }

  /// A View of a matrix to a row, over the memory of a flat one.
  auto as_rows(const test::Vector<double>& flat) const {
    return Kokkos::View<double**, Kokkos::LayoutRight, ExecutionSpace::memory_space>(flat.data(), count_, n_);
  }

  /// Calls check(matrix, its eigenvalues, its offset) for a sample of the matrices, the first and the last among them.
  template <class Check>
  void for_sample(const std::vector<double>& w, const Check& check) const {
    constexpr std::int64_t steps = 31;
    for (std::int64_t step = 0; step <= steps; ++step) {
      const std::int64_t offset = step * (count_ - 1) / steps * n_;
      const auto part = [&](const std::vector<double>& x, std::int64_t size) {
        return std::vector<double>(x.begin() + offset, x.begin() + offset + size);
      };
      check(Matrix{part(arrays_.d, n_), part(arrays_.e, n_ - 1)}, part(w, n_), offset);
    }
  }

  void check_spectra(const std::vector<double>& w, double bound) const {
    for_sample(w, [&](const Matrix& matrix, const auto& values, auto) { check_spectrum(matrix, values, bound); });
  }

 private:
  std::int64_t n_, count_;
  Matrix arrays_;
};

void time_dsterf_loop(Case& current, const Input& input, std::int64_t count) {
  const Batch batch(input, count);
  Matrix copy;
  const auto run = [&] {
    for (std::int64_t m = 0; m < count; ++m) sterf(input.n, &copy.d[m * input.n], &copy.e[m * input.n]);
  };
  current.measure(
      {[&] { copy = batch.arrays(); }, run, [&] { batch.check_spectra(copy.d, peer_error_bound(input.n)); }});
}

/// Times solve(d, e, w) on flat Views of the batch, and then calls check_more(w).
template <class Solve, class Check>
void time_batch_call(Case& current, const Batch& batch, const Solve& solve, const Check& check_more) {
  const auto d = test::to_view(batch.arrays().d);
  const auto e = test::to_view(batch.arrays().e);
  const test::Vector<double> w("w", d.size());
  const auto run = [&] {
    solve(d, e, w);
    Kokkos::fence();
  };
  const auto check = [&] {
    const std::vector<double> values = test::to_vector(w);
    batch.check_spectra(values, test::error_bound);
    check_more(values);
  };
  current.measure({[&] { spoil(w); }, run, check});
}

void time_batched_values(Case& current, const Input& input, std::int64_t count) {
  const Batch batch(input, count);
  const auto solve = [&](const auto& d, const auto& e, const auto& w) {
    batched_eigenvalues(ExecutionSpace(), batch.as_rows(d), batch.as_rows(e), batch.as_rows(w));
  };
  time_batch_call(current, batch, solve, [](const auto&) {});
}

void time_ragged_rows(Case& current, const Input& input, std::int64_t count) {
  const Batch batch(input, count);
  std::vector<std::int64_t> host_offsets(count + 1);
  for (std::int64_t m = 0; m <= count; ++m) host_offsets[m] = m * input.n;
  const auto offsets = test::to_view(host_offsets);
  const test::Vector<double> first("first", count * input.n);
  const test::Vector<double> last("last", count * input.n);
  const auto solve = [&](const auto& d, const auto& e, const auto& w) {
    ragged_boundary_rows(ExecutionSpace(), offsets, d, e, w, first, last);
  };
  const auto check_and_spoil = [&](const std::vector<double>& w, const test::Vector<double>& row, std::int64_t i) {
    const std::vector<double> entries = test::to_vector(row);
    batch.for_sample(w, [&](const Matrix& matrix, const auto& values, std::int64_t offset) {
      check_row(matrix, values, i, [&](std::size_t j) { return entries[offset + j]; });
    });
    spoil(row);
  };
  time_batch_call(current, batch, solve, [&](const std::vector<double>& w) {
    check_and_spoil(w, first, 0);
    check_and_spoil(w, last, input.n - 1);
  });
}

void add_batch_shape(Scale scale, std::int64_t count, std::int64_t n) {
  const auto add = [&](const char* method, void (*time)(Case&, const Input&, std::int64_t)) {
    Suite("batch", scale).add(method, Input{"goe", n}, [time, count](Case& current, const Input& input) {
      time(current, input, count);
      current.record("matrices", static_cast<double>(count));
    });
  };
  add("dsterf", time_dsterf_loop);
  add("brdc", time_batched_values);
  add("ragged_rows", time_ragged_rows);
}

}  // namespace

void add_batch_suite(Scale scale) {
  const bool is_tiny = scale == Scale::tiny;
  add_batch_shape(scale, is_tiny ? 40 : 20'000, 30);
  add_batch_shape(scale, is_tiny ? 3 : 200, is_tiny ? 100 : 500);
}

}  // namespace brdc::suites

// Many goe matrices in one call, allocation included, beside a loop of DSTERF.

#include <brdc/batch.hpp>
#include <suites.hpp>
#include <support/checks.hpp>
#include <support/lapack.hpp>

namespace brdc::suites {
namespace {

/// Matrices end to end, each with as many entries of e as of d. Those of the family "ragged" have orders from 12 to n.
class Matrices {
 public:
  Matrices(const Input& input, std::int64_t count) : n_(input.n), count_(count) {
    constexpr std::int64_t least = 12, scatter = 7919;
    for (std::int64_t m = 0; m < count; ++m) {
      const Matrix matrix =
          families::generate("goe", input.family == "ragged" ? least + m * scatter % (n_ - least + 1) : n_, m);
      arrays_.d.insert(arrays_.d.end(), matrix.d.begin(), matrix.d.end());
      arrays_.e.insert(arrays_.e.end(), matrix.e.begin(), matrix.e.end());
      arrays_.e.push_back(0);
      offsets_.push_back(static_cast<std::int64_t>(arrays_.d.size()));
    }
  }

  const std::vector<std::int64_t>& offsets() const { return offsets_; }
  std::int64_t order(std::int64_t m) const { return offsets_[m + 1] - offsets_[m]; }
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
      const std::int64_t m = step * (count_ - 1) / steps, offset = offsets_[m], n = order(m);
      const auto part = [&](const std::vector<double>& x, std::int64_t size) {
        return std::vector<double>(x.begin() + offset, x.begin() + offset + size);
      };
      check(Matrix{part(arrays_.d, n), part(arrays_.e, n - 1)}, part(w, n), offset);
    }
  }

  void check_spectra(const std::vector<double>& w, double bound) const {
    for_sample(w, [&](const Matrix& matrix, const auto& values, auto) { check_spectrum(matrix, values, bound); });
  }

 private:
  std::int64_t n_, count_;
  Matrix arrays_;
  std::vector<std::int64_t> offsets_{0};
};

void time_dsterf_loop(Case& current, const Input& input, std::int64_t count) {
  const Matrices batch(input, count);
  Matrix copy;
  const auto run = [&] {
    for (std::int64_t m = 0; m < count; ++m)
      sterf(batch.order(m), &copy.d[batch.offsets()[m]], &copy.e[batch.offsets()[m]]);
  };
  current.measure(
      {[&] { copy = batch.arrays(); }, run, [&] { batch.check_spectra(copy.d, peer_error_bound(input.n)); }});
}

/// Times solve(d, e, w) on flat Views of the batch, and then calls check_more(w).
template <class Solve, class Check>
void time_batch_call(Case& current, const Matrices& batch, const Solve& solve, const Check& check_more) {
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
  const Matrices batch(input, count);
  const auto offsets = test::to_view(batch.offsets());
  const auto solve = [&](const auto& d, const auto& e, const auto& w) {
    if (input.family == "ragged") return ragged_eigenvalues(ExecutionSpace(), offsets, d, e, w);
    return batched_eigenvalues(ExecutionSpace(), batch.as_rows(d), batch.as_rows(e), batch.as_rows(w));
  };
  time_batch_call(current, batch, solve, [](const auto&) {});
}

void time_ragged_rows(Case& current, const Input& input, std::int64_t count) {
  const Matrices batch(input, count);
  const auto offsets = test::to_view(batch.offsets());
  const test::Vector<double> first("first", batch.offsets().back()), last("last", batch.offsets().back());
  const auto solve = [&](const auto& d, const auto& e, const auto& w) {
    ragged_boundary_rows(ExecutionSpace(), offsets, d, e, w, first, last);
  };
  const auto check_and_spoil = [&](const std::vector<double>& w, const test::Vector<double>& row, bool is_last) {
    const std::vector<double> entries = test::to_vector(row);
    batch.for_sample(w, [&](const Matrix& matrix, const auto& values, std::int64_t offset) {
      check_row(matrix, values, is_last ? values.size() - 1 : 0, [&](std::size_t j) { return entries[offset + j]; });
    });
    spoil(row);
  };
  time_batch_call(current, batch, solve, [&](const std::vector<double>& w) {
    check_and_spoil(w, first, false);
    check_and_spoil(w, last, true);
  });
}

void add_batch_shape(Scale scale, const Input& shape) {
  // Each has about as many rows.
  const std::int64_t count = pick<std::int64_t>(scale, 500, 50'000, 150'000) / shape.n;
  const auto add = [&](const char* method, void (*time)(Case&, const Input&, std::int64_t)) {
    Suite("batch", scale).add(method, shape, [time, count](Case& current, const Input& input) {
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
  for (const std::int64_t n : pick<Orders>(scale, {30, 100}, {12, 32, 64, 256}, {12, 32, 33, 64, 128, 256, 500}))
    add_batch_shape(scale, {"goe", n});
  add_batch_shape(scale, {"ragged", pick<std::int64_t>(scale, 40, 256, 256)});
}

}  // namespace brdc::suites

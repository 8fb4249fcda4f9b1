#pragma once

// The calls that most tests make, with std::vector on both sides.

#include <brdc/brdc.hpp>
#include <support/matrices.hpp>
#include <support/verdicts.hpp>
#include <support/views.hpp>

namespace brdc::test {

constexpr std::array<Sums, 2> both_sums = {Sums::direct, Sums::multipole};

inline const char* name_of(Sums sums) { return sums == Sums::direct ? "direct sums" : "multipole sums"; }

inline Options options_with(Sums sums) {
  Options options;
  options.sums = sums;
  return options;
}

template <class Scalar>
std::vector<double> spectrum(const Matrix& matrix, Sums sums = Sums::automatic, Statistics* statistics = nullptr) {
  return widen(solve(convert<Scalar>(matrix), options_with(sums), statistics));
}

/// Direct and multipole sums both keep the error bound.
template <class Scalar>
Verdict is_solved(const Matrix& matrix) {
  try {
    return are_spectra_of(rounded<Scalar>(matrix),
                          {spectrum<Scalar>(matrix, Sums::direct), spectrum<Scalar>(matrix, Sums::multipole)},
                          precision_of<Scalar>);
  } catch (const Error& error) {
    return testing::AssertionFailure() << error.what();
  }
}

/// Direct and multipole sums both come near a closed form, and keep the error bound.
template <class Scalar>
Verdict has_spectrum(const Matrix& matrix, const std::vector<long double>& expected) {
  std::vector<std::vector<double>> spectra;
  for (const Sums sums : both_sums) {
    spectra.push_back(spectrum<Scalar>(matrix, sums));
    Verdict verdict = are_near(spectra.back(), expected, precision_of<Scalar>.tolerance(matrix));
    if (!verdict) return verdict << ", with " << name_of(sums);
  }
  return are_spectra_of(rounded<Scalar>(matrix), spectra, precision_of<Scalar>);
}

template <class Scalar>
Verdict solves_toeplitz(std::int64_t n, double d, double e) {
  return has_spectrum<Scalar>(toeplitz(n, d, e), toeplitz_spectrum(n, Scalar(d), Scalar(e)));
}

/// What a test puts into an output before a call, to see whether the call wrote there.
constexpr double unwritten = -77;

template <class Scalar>
Vector<Scalar> unwritten_view(std::size_t size) {
  return to_view(std::vector<Scalar>(size, unwritten));
}

template <class Scalar>
bool is_unwritten(const Vector<Scalar>& view) {
  return to_vector(view) == std::vector<Scalar>(view.size(), unwritten);
}

struct Boundary {
  std::vector<double> w, first, last;

  std::vector<double> all() const {
    std::vector<double> values = w;
    values.insert(values.end(), first.begin(), first.end());
    values.insert(values.end(), last.begin(), last.end());
    return values;
  }
};

/// The Views of a call on one matrix.
template <class Scalar>
struct Arguments {
  Vector<Scalar> d, e, w, first, last;

  explicit Arguments(const Matrix& matrix)
      : d(to_view(convert<Scalar>(matrix).d)),
        e(to_view(convert<Scalar>(matrix).e)),
        w(unwritten_view<Scalar>(d.size())),
        first(unwritten_view<Scalar>(d.size())),
        last(unwritten_view<Scalar>(d.size())) {}

  Boundary results() const { return {widen(to_vector(w)), widen(to_vector(first)), widen(to_vector(last))}; }
  bool are_unwritten() const { return is_unwritten(w) && is_unwritten(first) && is_unwritten(last); }
};

template <class Scalar>
Boundary boundary_of(const Matrix& matrix, Sums sums = Sums::automatic) {
  const Arguments<Scalar> views(matrix);
  boundary_rows(ExecutionSpace(), views.d, views.e, views.w, views.first, views.last, options_with(sums));
  return views.results();
}

template <class Scalar>
std::vector<std::vector<double>> bands_of(const Matrix& ring, const std::vector<double>& phases) {
  const Arguments<Scalar> a(ring);
  const auto w =
      to_table<Kokkos::LayoutLeft>(std::vector<Scalar>(phases.size() * ring.d.size()), phases.size(), ring.d.size());
  bloch_eigenvalues(ExecutionSpace(), a.d, a.e, to_view(convert<Scalar>(phases)), w);
  return rows_of(w);
}

/// boundary_of in host memory, for a host space or CallingThread.
template <class Scalar, class Exec>
Boundary boundary_on_host(const Exec& exec, const Matrix& matrix, Sums sums = Sums::automatic) {
  auto [d, e] = convert<Scalar>(matrix);
  std::vector<Scalar> w(d.size()), first(d.size()), last(d.size());
  boundary_rows(exec, span_of(d), span_of(e), span_of(w), span_of(first), span_of(last), options_with(sums));
  return {widen(w), widen(first), widen(last)};
}

template <class Scalar>
Verdict is_boundary_of(const Matrix& matrix, const Boundary& result) {
  const Matrix seen = rounded<Scalar>(matrix);
  Verdict values = are_spectra_of(seen, {result.w}, precision_of<Scalar>);
  if (!values || matrix.d.empty()) return values;
  for (const double entry : result.first) {
    if (entry < 0) return testing::AssertionFailure() << "the first row has the negative entry " << entry;
  }
  const auto n = static_cast<std::int64_t>(matrix.d.size());
  return are_rows_of(seen, {0, n - 1}, {result.first, result.last}, precision_of<Scalar>);
}

/// selected_rows gives the spectrum and these rows.
template <class Scalar, class Layout = Kokkos::LayoutRight>
Verdict gives_rows(const Matrix& matrix, const std::vector<std::int64_t>& row_numbers, Sums sums) {
  const Arguments<Scalar> views(matrix);
  const std::size_t n = matrix.d.size();
  const auto rows = to_table<Layout>(std::vector<Scalar>(row_numbers.size() * n, unwritten), row_numbers.size(), n);
  selected_rows(ExecutionSpace(), views.d, views.e, to_view(row_numbers), views.w, rows, options_with(sums));
  const Matrix seen = rounded<Scalar>(matrix);
  Verdict verdict = are_spectra_of(seen, {views.results().w}, precision_of<Scalar>);
  if (verdict) verdict = are_rows_of(seen, row_numbers, rows_of(rows), precision_of<Scalar>);
  return verdict << ", with " << name_of(sums);
}

}  // namespace brdc::test

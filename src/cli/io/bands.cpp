#include <cli/io/bands.hpp>
#include <cmath>

namespace brdc::io {
namespace {

double magnitude(Entry x) { return x.imag() == 0 ? std::abs(x.real()) : std::abs(x); }

double geometric_mean(double a, double b) {
  if (a == b) return a;
  return std::isnormal(a * b) ? std::sqrt(a * b) : std::sqrt(a) * std::sqrt(b);
}

Entry lower_of(const Bands& bands, std::size_t i) {
  return bands.lower.empty() ? std::conj(bands.upper[i]) : bands.lower[i];
}

std::string describe_pair(const Bands& bands, std::size_t i) {
  const std::size_t j = (i + 1) % bands.d.size();
  return describe({i, j, bands.upper[i]}, bands.first_number) + " and " +
         describe({j, i, lower_of(bands, i)}, bands.first_number);
}

/// The largest rounding error that row and column i may have. It follows their own scale, as the solver's bound does.
double rounding(const Bands& bands, std::size_t i) {
  const std::size_t n = bands.d.size();
  const double unit = 8 * std::sqrt(static_cast<double>(n)) * bands.eps;
  return unit * magnitude(lower_of(bands, (i + n - 1) % n)) + unit * magnitude(bands.d[i]) +
         unit * magnitude(bands.upper[i]);
}

/// Returns the largest entry outside the bands, all of which must be rounding errors. The eigenvalues of an
/// unsymmetric matrix can move far for the smallest one.
double require_tridiagonal(const Input& input, const Bands& bands, bool self_adjoint) {
  const auto is_corner = [&bands](const PlacedEntry& entry) {
    return std::min(entry.row, entry.column) == 0 && std::max(entry.row, entry.column) + 1 == bands.d.size();
  };
  double largest = 0;
  const PlacedEntry* fault = nullptr;
  for (const auto& [i, entry] : bands.outside) {
    largest = std::max(largest, magnitude(entry.value));
    const bool negligible = magnitude(entry.value) <= (self_adjoint ? rounding(bands, i) : 0);
    if (!negligible && (!fault || (is_corner(*fault) && !is_corner(entry)))) fault = &entry;
  }
  if (!fault) return largest;
  input.fail(fault->line, "the matrix is not tridiagonal: " + describe(*fault, bands.first_number) +
                              (is_corner(*fault) ? "; if this corner closes a ring, say --periodic" : ""));
}

Symmetry classify(const Input& input, const Bands& bands) {
  const std::size_t n = bands.d.size();
  std::optional<std::size_t> unsymmetric;
  bool complex = false;
  double error = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const Entry lower = lower_of(bands, i), d = bands.d[i], upper = bands.upper[i];
    if (!std::isfinite(rounding(bands, i))) input.fail("the size of an entry is not finite in double precision");
    if (std::abs(d.imag()) > rounding(bands, i)) {
      input.fail("the matrix is complex, but not Hermitian: " + describe({i, i, d}, bands.first_number));
    }
    const double asymmetry = magnitude(upper - std::conj(lower));
    if (!unsymmetric && asymmetry > std::min(rounding(bands, i), rounding(bands, (i + 1) % n))) unsymmetric = i;
    complex = complex || lower.imag() != 0 || upper.imag() != 0;
    error = std::max({error, asymmetry, std::abs(d.imag())});
  }
  error = std::max(error, require_tridiagonal(input, bands, !unsymmetric));
  if (unsymmetric) {
    const std::string pair = describe_pair(bands, *unsymmetric);
    if (complex) input.fail("the matrix is complex, but not Hermitian: " + pair);
    if (input.options().ring) input.fail("a periodic matrix must be symmetric or Hermitian, but " + pair);
    input.note(whole_file, "the matrix is not symmetric (" + pair + "); e = sqrt(lower * upper) has its eigenvalues");
    return Symmetry::unsymmetric;
  }
  if (error > 0) {
    input.note(whole_file, "asymmetry and entries outside the bands, of up to " + format_roughly(error) +
                               ", are ignored as rounding errors of their rows");
  }
  return complex ? Symmetry::hermitian : Symmetry::symmetric;
}

}  // namespace

std::string describe(const PlacedEntry& entry, std::size_t first_number) {
  return "entry (" + std::to_string(entry.row + first_number) + ", " + std::to_string(entry.column + first_number) +
         ") is " + format_entry(entry.value);
}

Problem symmetrise(const Input& input, Bands bands) {
  Problem problem;
  problem.symmetry = classify(input, bands);
  std::vector<double>& e = bands.upper.real;
  Entry turn = 1;
  for (std::size_t i = 0; i < e.size(); ++i) {
    const Entry lower = lower_of(bands, i), upper = bands.upper[i];
    const double size = geometric_mean(magnitude(lower), magnitude(upper));
    if (problem.symmetry == Symmetry::hermitian) {
      e[i] = size;
      if (size > 0) turn *= upper / std::abs(upper);
    } else if (size == 0 || (lower.real() < 0) == (upper.real() < 0)) {
      e[i] = std::copysign(size, upper.real());
    } else if (problem.symmetry == Symmetry::symmetric) {
      e[i] = 0;  // both are rounding errors
    } else {
      input.fail("lower * upper is negative in row " + std::to_string(i + bands.first_number) +
                 ", so the eigenvalues need not be real: " + describe_pair(bands, i));
    }
  }
  if (!e.empty()) {
    problem.corner = e.back();
    problem.phase = problem.corner == 0 ? 0 : std::arg(turn);
    e.pop_back();
  }
  problem.matrix = {std::move(bands.d.real), std::move(e)};
  return problem;
}

Problem take_bidiagonal(const Input& input, Bands bands) {
  // Nothing counts as a rounding error here, since the smallest entry may decide the smallest singular value.
  const auto refuse = [&input](LineNumber line, const std::string& entries) {
    input.fail(line, "the matrix is not bidiagonal: " + entries);
  };
  for (const auto& [i, entry] : bands.outside) {
    if (entry.value != 0.0) refuse(entry.line, describe(entry, bands.first_number));
  }
  const auto first_entry = [](const Band& band) {
    std::size_t i = 0;
    while (i < band.size() && band[i] == 0.0) ++i;
    return i;
  };
  const std::size_t above = first_entry(bands.upper), below = first_entry(bands.lower);
  if (above < bands.upper.size() && below < bands.lower.size()) {
    refuse(whole_file, describe({above, above + 1, bands.upper[above]}, bands.first_number) + " and " +
                           describe({below + 1, below, bands.lower[below]}, bands.first_number));
  }
  Band& outer = below < bands.lower.size() ? bands.lower : bands.upper;
  for (Band* band : {&bands.d, &outer}) {
    for (std::size_t i = 0; i < band->size(); ++i) band->real[i] = magnitude((*band)[i]);
  }
  if (!outer.empty()) outer.real.pop_back();
  return {{std::move(bands.d.real), std::move(outer.real)}};
}

}  // namespace brdc::io

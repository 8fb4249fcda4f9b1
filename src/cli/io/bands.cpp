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

/// How far the bands are from those of a real symmetric matrix.
struct Survey {
  double largest = 0;
  double asymmetry = 0;
  std::size_t most_asymmetric = 0;
  double imaginary_d = 0;
  std::size_t most_imaginary_d = 0;
  bool complex = false;  ///< off the diagonal
};

Survey survey_of(const Bands& bands) {
  Survey survey;
  for (std::size_t i = 0; i < bands.d.size(); ++i) {
    const Entry lower = lower_of(bands, i), d = bands.d[i], upper = bands.upper[i];
    survey.largest = std::max({survey.largest, magnitude(lower), magnitude(d), magnitude(upper)});
    survey.complex = survey.complex || lower.imag() != 0 || upper.imag() != 0;
    if (const double asymmetry = magnitude(upper - std::conj(lower)); asymmetry > survey.asymmetry) {
      survey.asymmetry = asymmetry;
      survey.most_asymmetric = i;
    }
    if (std::abs(d.imag()) > survey.imaginary_d) {
      survey.imaginary_d = std::abs(d.imag());
      survey.most_imaginary_d = i;
    }
  }
  return survey;
}

Symmetry classify(const Input& input, const Bands& bands) {
  const Survey survey = survey_of(bands);
  if (!std::isfinite(survey.largest)) input.fail("the size of an entry is not finite in double precision");
  // A reduction by reflections leaves errors that follow the norm of the matrix, not the entries near them.
  const double rounding = 8 * std::sqrt(static_cast<double>(bands.d.size())) * bands.eps * survey.largest;
  const bool self_adjoint = survey.asymmetry <= rounding;

  // The eigenvalues of an unsymmetric matrix can move far for the smallest entry outside its bands.
  const double outside = magnitude(bands.largest_outside.value);
  if (!(outside <= (self_adjoint ? rounding : 0))) {
    input.fail(bands.largest_outside.line,
               "the matrix is not tridiagonal: " + describe(bands.largest_outside, bands.first_number));
  }
  if (const std::size_t i = survey.most_imaginary_d; survey.imaginary_d > rounding) {
    input.fail("the matrix is complex, but not Hermitian: " + describe({i, i, bands.d[i]}, bands.first_number));
  }
  if (!self_adjoint) {
    const std::string pair = describe_pair(bands, survey.most_asymmetric);
    if (survey.complex) input.fail("the matrix is complex, but not Hermitian: " + pair);
    if (input.options().ring) input.fail("a periodic matrix must be symmetric or Hermitian, but " + pair);
    input.note(whole_file, "the matrix is not symmetric (" + pair + "); e = sqrt(lower * upper) has its eigenvalues");
    return Symmetry::unsymmetric;
  }
  if (const double error = std::max({outside, survey.asymmetry, survey.imaginary_d}); error > 0) {
    input.note(whole_file, "asymmetry and entries outside the bands, of up to " + format_roughly(error) +
                               ", are ignored as rounding errors; the threshold is " + format_roughly(rounding));
  }
  return survey.complex ? Symmetry::hermitian : Symmetry::symmetric;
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

void require_same_eigenvectors(Symmetry symmetry, const std::string& option) {
  if (symmetry == Symmetry::symmetric) return;
  const char* reason = symmetry == Symmetry::hermitian
                           ? "the matrix is complex, and so are its eigenvectors; for their moduli, give |e| as e"
                           : "the matrix is not symmetric, and shares only its eigenvalues with the one that is solved";
  throw Error(option + " cannot give eigenvectors: " + reason);
}

}  // namespace brdc::io

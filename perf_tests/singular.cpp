// All singular values of a bidiagonal matrix, beside DLASQ1.

#include <brdc/singular_values.hpp>
#include <families/random.hpp>
#include <suites.hpp>
#include <support/checks.hpp>
#include <support/lapack.hpp>

namespace brdc::suites {
namespace {

/// "gaussian" is distributed as a reduced Gaussian matrix is, whose bands hold chi variates as the e of goe does.
Matrix make_bands(const Input& input) {
  if (input.family == "gaussian")
    return {families::generate("goe", input.n + 1, 1).e, families::generate("goe", input.n, 2).e};
  families::Random random(1);
  Matrix bands{std::vector<double>(input.n), std::vector<double>(input.n - 1)};
  for (auto* band : {&bands.d, &bands.e}) std::generate(band->begin(), band->end(), [&] { return random.unit(); });
  return bands;
}

void check_singular_values(const Matrix& bands, const std::vector<double>& s) {
  const std::int64_t wrong = test::first_wrong_singular_value(bands, s, test::precision_of<double>, 1 + s.size() / 64);
  if (wrong >= 0) throw std::runtime_error("wrong result: singular value " + std::to_string(wrong));
}

void time_singular_values(Case& current, const Input& input) {
  const Matrix bands = make_bands(input);
  const auto diagonal = test::to_view(bands.d), above = test::to_view(bands.e), s = test::to_view(bands.d);
  current.measure({[&] { spoil(s); }, [&] { singular_values(ExecutionSpace(), diagonal, above, s); },
                   [&] { check_singular_values(bands, test::to_vector(s)); }});
}

void time_dlasq1(Case& current, const Input& input) {
  const Matrix bands = make_bands(input);
  Matrix copy;
  current.measure({[&] { copy = bands; }, [&] { lasq1(copy); }, [&] { check_singular_values(bands, copy.d); }});
}

}  // namespace

void add_singular_suite(Scale scale) {
  const Suite singular("singular", scale);
  const auto orders = pick<Orders>(scale, {151}, {4'001}, {16'001});
  singular.add("dlasq1", {"gaussian", "uniform"}, orders, time_dlasq1);
  singular.add("brdc", {"gaussian", "uniform"}, orders, time_singular_values);
}

}  // namespace brdc::suites

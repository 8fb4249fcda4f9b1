// All eigenvalues of one matrix, beside LAPACK: the paper's CPU tables of time and error.

#include <algorithm>
#include <map>
#include <suites.hpp>
#include <support/solvers.hpp>
#include <utility>

namespace brdc::suites {
namespace {

using Spectra = std::map<std::pair<std::string, std::int64_t>, std::vector<double>>;

// DSTERF is far too slow to run a second time for the errors.
Spectra& kept_dsterf_spectra() {
  static Spectra spectra;
  return spectra;
}

void time_and_keep_dsterf(Case& current, const Input& input) {
  kept_dsterf_spectra()[{input.family, input.n}] = time_sterf<double>(current, input);
}

std::vector<double> dsterf_spectrum(const Input& input) {
  const auto kept = kept_dsterf_spectra().find({input.family, input.n});
  if (kept != kept_dsterf_spectra().end()) return kept->second;
  Matrix matrix = make_matrix(input);
  sterf(input.n, matrix.d.data(), matrix.e.data());
  return matrix.d;
}

void time_dlaed0(Case& current, const Input& input) {
  Laed0 peer(input.n);
  time_in_place<double>(current, input, peer_error_bound(input.n), [&](double* d, double* e) { peer.solve(d, e); });
  current.record("workspace_bytes", Laed0::workspace_bytes(input.n));
}

// The paper's two errors take DSTERF for the truth. Bisection in long double shows whose error they are.
void record_errors(Case& current, const Input& input, std::int64_t samples) {
  const Matrix matrix = make_matrix(input);
  const std::vector<double> ours = time_brdc<double>(current, input);
  const std::vector<double> theirs = dsterf_spectrum(input);
  double distance = 0;
  for (std::int64_t k = 0; k < input.n; ++k) distance = std::max(distance, std::abs(ours[k] - theirs[k]));
  current.record("e_fwd", distance / std::max({1.0, std::abs(theirs.front()), std::abs(theirs.back())}));
  current.record("e_bwd", distance / std::max(1.0, static_cast<double>(test::infinity_norm(matrix))));
  const std::int64_t stride = (input.n + samples - 1) / samples;
  current.record("brdc_error", test::scaled_error(matrix, ours, stride));
  current.record("dsterf_error", test::scaled_error(matrix, theirs, stride));
}

void add_dsterf_comparison(Scale scale, const std::vector<std::string>& names, const Orders& orders) {
  const Suite solve("solve", scale);
  solve.add("dsterf", names, orders, time_and_keep_dsterf);
  solve.add("brdc", names, orders, time_brdc<double>);
  solve.add("direct", names, orders, time_brdc<double, Sums::direct>);
  solve.add("multipole", names, orders, time_brdc<double, Sums::multipole>);
  const auto samples = pick<std::int64_t>(scale, 8, 128, 1024);
  Suite("error", scale).add("brdc", names, orders, [samples](Case& current, const Input& input) {
    record_errors(current, input, samples);
  });
}

void add_peer_comparison(const Suite& solve, const std::string& peer, const Suite::Body& time_peer,
                         const std::vector<std::string>& names, const Orders& orders) {
  solve.add(peer, names, orders, time_peer);
  solve.add("brdc", names, orders, time_brdc<double>);
}

// The paper's own sizes. DSTERF would take minutes on them, so the report extrapolates it.
void add_paper_rows(const Suite& solve) {
  solve.add("brdc", {"uniform", "normal", "toeplitz", "clustered"}, {16'384}, time_brdc<double>);
  solve.add("brdc", {"uniform", "normal", "toeplitz"}, {65'536}, time_brdc<double>);
  solve.add("brdc", Input{"clustered", 32'768}, time_brdc<double>);
  solve.add("brdc", Input{"goe", 49'152}, time_brdc<double>);
  add_peer_comparison(solve, "dlaed0", time_dlaed0, {"uniform", "normal"}, {4'096, 8'192, 16'384});
}

}  // namespace

// The orders are odd because a power of two flatters toeplitz, whose top merge then deflates by half.
void add_solve_suite(Scale scale) {
  const auto orders = pick<Orders>(scale, {101, 301}, {1'001, 4'001, 8'001}, {1'001, 4'001, 16'001});
  add_dsterf_comparison(scale, standard_families(), orders);
  add_dsterf_comparison(scale, {"dense"}, pick<Orders>(scale, {101}, {2'001}, {4'001}));

  const Suite solve("solve", scale);
  const auto dlaed0_orders = pick<Orders>(scale, {101, 301}, {1'001, 4'001}, {1'001, 4'001});
  add_peer_comparison(solve, "dlaed0", time_dlaed0, standard_families(), dlaed0_orders);
  const auto float_orders = pick<Orders>(scale, {301}, {4'001}, {4'001});
  solve.add("ssterf", standard_families(), float_orders, time_sterf<float>);
  solve.add("float", standard_families(), float_orders, time_brdc<float>);
  if (scale != Scale::tiny) add_paper_rows(solve);
}

}  // namespace brdc::suites

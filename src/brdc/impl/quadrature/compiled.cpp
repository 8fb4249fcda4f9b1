// Golub and Welsch: the nodes of a Gauss rule are the eigenvalues of the Jacobi matrix, and each weight is the mass
// times the squared first entry of a unit eigenvector. Rules are made in double, and rounded for a caller of float.

#include <brdc/impl/quadrature/fixed_ends.hpp>
#include <brdc/impl/quadrature/scaled_weights.hpp>
#include <brdc/impl/quadrature/tiny_weights.hpp>

namespace brdc::impl {

/// What a rule needs of a weight function, beside its recurrence.
struct Measure {
  double mass;
  Ends ends;
  bool is_even = false;
  RuleInterval stretched_to = {};  ///< a Jacobi rule is made on [-1, 1], and then moved here
  int decay_power = 0;             ///< the weight function falls as exp(-x^power), if this is not 0
};

/// Takes [-1, 1] to the interval, and its ends exactly to the ends. The default interval leaves any x as it is.
BRDC_INLINE double stretch(double x, const RuleInterval& to) {
  if (to.lower == -1 && to.upper == 1) return x;
  if (abs(x) >= 1) return x < 0 ? to.lower : to.upper;
  return min(max(fma(to.upper / 2 - to.lower / 2, x, to.lower / 2 + to.upper / 2), to.lower), to.upper);
}

template <class Exec, class Recurrence>
void fill_matrix(const Exec& exec, const Recurrence& recurrence, const JacobiMatrix& matrix) {
  const Index n = extent(matrix.d);
  parallel_for(
      "brdc::quadrature::fill", range_policy(exec, n), KOKKOS_LAMBDA(Index k) {
        matrix.d(k) = recurrence.diagonal(k);
        matrix.e(k) = k + 1 < n ? recurrence.off_diagonal(k) : 0;
      });
}

/// Makes the fixed nodes exact, and keeps the others between them.
template <class Exec>
void pin_nodes(const Exec& exec, const Ends& ends, const View<double*>& nodes) {
  parallel_for(
      "brdc::quadrature::pin", range_policy(exec, extent(nodes)), KOKKOS_LAMBDA(Index j) {
        if (ends.fixes_lower && (j == 0 || nodes(j) < ends.lower)) nodes(j) = ends.lower;
        if (ends.fixes_upper && (j + 1 == extent(nodes) || nodes(j) > ends.upper)) nodes(j) = ends.upper;
      });
}

/// A symmetric rule is made exactly so, as the mean of the draft and its mirror image.
template <class Scalar, class Exec>
void store_rule(const Exec& exec, const Draft& draft, bool is_symmetric, const RuleInterval& interval,
                const Rule<Scalar>& rule) {
  parallel_for(
      "brdc::quadrature::store", range_policy(exec, extent(rule.nodes)), KOKKOS_LAMBDA(Index j) {
        const Index mirror = extent(rule.nodes) - 1 - j;
        const double one = min(draft.weights(j), draft.weights(mirror));
        const double other = max(draft.weights(j), draft.weights(mirror));
        const double node = is_symmetric ? (draft.nodes(j) - draft.nodes(mirror)) / 2 : draft.nodes(j);
        rule.nodes(j) = static_cast<Scalar>(stretch(node, interval));
        rule.weights(j) = static_cast<Scalar>(is_symmetric ? one + (other - one) / 2 : draft.weights(j));
      });
}

namespace {

template <class Scalar, class Exec, class Recurrence>
void make_rule_on(const Exec& exec, const Recurrence& recurrence, const Measure& measure, const Rule<Scalar>& rule) {
  const double mass = rule.options.normalise ? 1 : measure.mass;
  check_mass_fits(mass, Limits<Scalar>::largest);
  if (rule.options.scaled && measure.decay_power == 0)
    throw Error(ErrorCode::invalid_argument, "only Hermite and Laguerre rules have scaled weights");
  const Index n = extent(rule.nodes);
  if (n == 0) return;
  const ScopedRegion region(exec, "brdc::quadrature::rule");
  Allocations<Exec> allocations(exec);
  const auto arrays = allocations.template add<double>("brdc::quadrature::draft", 5 * n);
  const auto array = [&](Index k) { return subview_of(arrays, {k * n, (k + 1) * n}); };
  const JacobiMatrix jacobi{array(0), array(1)};
  const Draft draft{array(2), array(3), array(4), mass};
  const Ends& ends = measure.ends;

  fill_matrix(exec, recurrence, jacobi);
  survey_matrix(context_of(exec), jacobi.tridiagonal());
  if constexpr (!std::is_same_v<Recurrence, HermiteRecurrence>) {
    if (ends.fixes_lower || ends.fixes_upper) fix_ends(exec, allocations, recurrence, ends, jacobi);
  }
  // The last entries are not needed, and the weights will overwrite them.
  solve(exec,
        with_boundary_rows<Exec>(make_problem<Exec>(jacobi.d, jacobi.e, draft.nodes), draft.entries, draft.weights));
  if (ends.fixes_lower || ends.fixes_upper) pin_nodes(exec, ends, draft.nodes);

  const auto tiny = allocations.template add<Index>("brdc::quadrature::tiny_weights", n);
  DraftSummary* const found = allocations.template add<DraftSummary>("brdc::quadrature::summary", 1).data();
  square_entries(exec, draft, tiny, found);
  const DraftSummary summary = read(exec, found);
  if (max(summary.largest_node, max(-measure.stretched_to.lower, measure.stretched_to.upper)) >
      Limits<Scalar>::largest) {
    throw Error(ErrorCode::overflow,
                "the nodes overflow: one, or an end of their interval, lies outside the range of float");
  }
  if (rule.options.scaled) {
    double* const largest = add_counters(exec, allocations, "brdc::quadrature::largest_weight", 0.0);
    find_scaled_weights(exec, jacobi, measure.decay_power, draft, largest);
    if (read(exec, largest) > Limits<Scalar>::largest)
      throw Error(ErrorCode::overflow, "the scaled weights overflow, because they grow as x^alpha");
  } else {
    refine_weights(exec, allocations, jacobi.tridiagonal(), summary.largest_node, draft,
                   subview_of(tiny, {0, summary.tiny_weights}));
  }
  store_rule(exec, draft, measure.is_even && ends.fixes_lower == ends.fixes_upper, measure.stretched_to, rule);
  fence(exec);
}

template <class Exec, class Recurrence, class Scalar>
void make_gauss_rule(const Exec& exec, const Recurrence& recurrence, const Measure& measure, const Rule<Scalar>& rule) {
  on_usable_space(exec, [&](const auto& space) { make_rule_on(space, recurrence, measure, rule); });
}

}  // namespace

template <class Scalar, class Exec>
void CompiledQuadrature<Scalar, Exec>::from_matrix(const Exec& exec, const Tridiagonal<Scalar>& matrix, double mass,
                                                   const Rule<Scalar>& rule) {
  check_mass(mass);
  const Ends ends = checked_ends(rule.options.fixed, rule.options.lower, rule.options.upper, matrix.order());
  make_gauss_rule(exec, GivenRecurrence<Scalar>{matrix}, {mass, ends}, rule);
}

template <class Scalar, class Exec>
void CompiledQuadrature<Scalar, Exec>::classical(const Exec& exec, const WeightFunction& function,
                                                 const Rule<Scalar>& rule) {
  const auto ends = [&](double lower, double upper) {
    return checked_ends(rule.options.fixed, lower, upper, extent(rule.nodes));
  };
  const auto [family, alpha, beta] = function;
  switch (family) {
    case WeightFunction::Family::hermite:
      check_own_ends("Hermite", rule.options, -HUGE_VAL);
      return make_gauss_rule(exec, HermiteRecurrence{}, {hermite_mass(), ends(-HUGE_VAL, HUGE_VAL), true, {}, 2}, rule);
    case WeightFunction::Family::laguerre:
      check_own_ends("Laguerre", rule.options, 0);
      return make_gauss_rule(exec, LaguerreRecurrence{alpha}, {laguerre_mass(alpha), ends(0, HUGE_VAL), false, {}, 1},
                             rule);
    case WeightFunction::Family::jacobi: {
      const RuleInterval interval = jacobi_interval(rule.options);
      return make_gauss_rule(exec, JacobiRecurrence{alpha, beta},
                             {jacobi_mass(alpha, beta, interval), ends(-1, 1), alpha == beta, interval}, rule);
    }
  }
}

#define BRDC_INSTANTIATE(Exec)                     \
  template struct CompiledQuadrature<float, Exec>; \
  template struct CompiledQuadrature<double, Exec>;
BRDC_IMPL_FOR_EACH_SPACE(BRDC_INSTANTIATE)
#undef BRDC_INSTANTIATE

}  // namespace brdc::impl

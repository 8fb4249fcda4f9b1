#include <brdc/impl/quadrature/forward_recurrence.hpp>
#include <stages/lone_merge.hpp>

namespace brdc::test {
namespace {

/// The eigenvector of one heavy row in a chain dies away as exp(-rate) a row, on both sides. Its weight must be found
/// from a node that is a few roundings off. If the cut is missed, the errors that grow below it swamp the weight.
void expect_weight_of_heavy_row(double rate, double shift, Index row) {
  SCOPED_TRACE(testing::Message() << "rate " << rate << ", shift " << shift << ", row " << row);
  using impl::Run;
  const Index n = 3 * row + Run::rows;
  std::vector<double> d(n, shift), e(n, 1);
  d[row] += 2 * std::sinh(rate);
  const long double exact_rate = std::asinh((d[row] - shift) / 2.0L), node = shift + 2 * std::cosh(exact_rate);
  const long double first = std::exp(-exact_rate * row) * std::expm1(-2 * exact_rate);
  const long double weight = first * first * std::tanh(exact_rate);

  std::vector<impl::PlainStep> steps(n);
  std::vector<Run> runs(impl::divide_up(n, Run::rows));
  const impl::RecurrenceTable table{{view_of(d), view_of(e)}, 1, view_of(steps), view_of(runs)};
  for (Index run = 0; run < impl::extent(table.runs); ++run) table.fill(run);

  const long double node_error = 4 * eps<double> * node, sensitivity = row / std::sinh(rate);
  for (const long double x : {node - node_error, node + node_error}) {
    const impl::PackOf<double, impl::HostShape> nodes(static_cast<double>(x));
    EXPECT_NEAR(impl::weights_by_recurrence(table, 1, nodes)[0] / weight, 1, 2 * sensitivity * node_error);
  }
}

TEST(ForwardRecurrence, FindsTheCutOfAFastDecayAtAnyShift) {
  for (const double rate : {0.3, 1.0, 1.8}) {
    for (const double shift : {0.0, 0x1p12, 0x1p24}) {
      for (Index row = 128; row < 192; ++row) expect_weight_of_heavy_row(rate, shift, row);
    }
  }
}

TEST(ForwardRecurrence, FindsTheCutOfASlowDecay) {
  for (const double rate : {1e-2, 1e-3, 1e-4}) expect_weight_of_heavy_row(rate, 0, static_cast<Index>(20 / rate));
}

}  // namespace
}  // namespace brdc::test

// The three passes, direct and multipole, against direct sums in long double.

#include <stages/hostile_poles.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class CauchySums : public testing::Test {
 protected:
  /// Calls check(merge) with the roots found and the far field of the roots pass in place.
  template <class Check>
  static void for_each_problem(const Check& check) {
    for (const std::string& set : pole_sets) {
      for (const int count : {1, 2, 97, 145, 241, 1100}) {
        for (const int variant : {0, 1, 2, 3}) {
          const bool multipole = variant % 2 == 1, is_graded = variant >= 2;
          SCOPED_TRACE(set + ", " + std::to_string(count) + (multipole ? " poles, multipole" : " poles, direct") +
                       (is_graded ? ", graded" : ""));
          LoneMerge<Scalar> merge(hostile_poles<Scalar>(set, count), hostile_weights<Scalar>(count), multipole,
                                  is_graded);
          impl::find_roots<StageShape>(merge.schedule());
          check(merge);
        }
      }
    }
  }
};
TYPED_TEST_SUITE(CauchySums, Scalars, );

/// Σ w_i / (d_i - λ_j)^power, and the same of the moduli.
template <class Scalar>
std::pair<long double, long double> exact_sum(const LoneMerge<Scalar>& merge, Index j, int power, bool with_bracket) {
  const auto sources = merge.sources();
  const impl::Targets<Scalar> root{sources.origin(j), sources.tau(j)};
  long double sum = 0;
  long double moduli = 0;
  for (Index i = 0; i < merge.rank(); ++i) {
    const bool is_remote = merge.tear.is_graded && impl::is_remote(sources.poles(i) - root.anchor, root);
    if (!with_bracket && (i == j || i == j + 1) && !is_remote) continue;
    const long double term = sources.weights(i) / merge.distance(i, j) / (power == 2 ? merge.distance(i, j) : 1);
    sum += term;
    moduli += std::abs(term);
  }
  return {sum, moduli};
}

TYPED_TEST(CauchySums, SecularSumsErrByAFewRoundingsOfTheirTerms) {
  using P = impl::RootPack<TypeParam, StageShape>;
  this->for_each_problem([](const LoneMerge<TypeParam>& merge) {
    const auto sources = merge.sources();
    for (Index j = 0; j < sources.size(); ++j) {
      const impl::Field<P, StageShape> field(sources, impl::Partition<TypeParam>::for_roots(sources, {j, j + 1}));
      typename impl::Field<P, StageShape>::template NearPoles<impl::Pass::roots> near;
      field.gather(near, {j, j + P::width});
      const auto sums = field.secular_sums(impl::LoneThread(), j, near, {sources.origin(j), sources.tau(j)});
      const auto [exact, moduli] = exact_sum(merge, j, 1, false);
      ASSERT_LE(std::abs(sums.value.rounded()[0] - exact), 12 * eps<TypeParam> * moduli) << "root " << j;
    }
  });
}

TYPED_TEST(CauchySums, RootsLeaveAResidualOfAFewRoundings) {
  this->for_each_problem([](const LoneMerge<TypeParam>& merge) {
    EXPECT_LE(merge.counters->most_evaluations, 16);
    for (Index j = 0; j < merge.rank(); ++j) {
      const auto [sum, moduli] = exact_sum(merge, j, 1, true);
      ASSERT_LT(merge.distance(j, j), 0);
      ASSERT_TRUE(j + 1 == merge.rank() || merge.distance(j + 1, j) > 0);
      ASSERT_LE(std::abs(1 + sum), 12 * eps<TypeParam> * (1 + moduli)) << "root " << j;
    }
  });
}

TYPED_TEST(CauchySums, LoewnerWeightsMatchTheirProduct) {
  this->for_each_problem([](const LoneMerge<TypeParam>& merge) {
    impl::prepare_far_field<StageShape, impl::Pass::loewner>(merge.schedule());
    merge.schedule().run(impl::LoewnerWeights<StageShape>{});
    const auto sources = merge.sources();
    // Each factor of a direct product rounds, and the errors add like a random walk.
    const double bound = (8 + 4 * std::sqrt(sources.size())) * eps<TypeParam>;
    for (Index i = 0; i < sources.size(); ++i) {
      long double product = -merge.distance(i, i);
      for (Index j = 0; j < sources.size(); ++j) {
        if (j != i) product *= merge.distance(i, j) / (static_cast<long double>(sources.poles(i)) - sources.poles(j));
      }
      ASSERT_NEAR(sources.weights(i) / product - 1, 0, bound) << "pole " << i;
    }
  });
}

TYPED_TEST(CauchySums, RowsMatchTheNormalisedSecularVectors) {
  this->for_each_problem([](const LoneMerge<TypeParam>& merge) {
    const auto sources = merge.sources();
    const auto entry = static_cast<TypeParam>(1 / std::sqrt(sources.size()));
    for (Index i = 0; i < sources.size(); ++i) {
      sources.charge(1)(i) = entry * std::sqrt(sources.weights(i));
      sources.charge(2)(i) = i % 3 == 0 ? -sources.charge(1)(i) : sources.charge(1)(i);
    }
    impl::prepare_far_field<StageShape, impl::Pass::rows>(merge.schedule());
    merge.schedule().run(impl::UpdateRows<StageShape>{{}, 0});
    for (Index j = 0; j < sources.size(); ++j) {
      const long double norm = std::sqrt(exact_sum(merge, j, 2, true).first);
      for (int k = 0; k < 2; ++k) {
        long double product = 0;
        for (Index i = 0; i < sources.size(); ++i) product += sources.charge(k + 1)(i) / merge.distance(i, j);
        ASSERT_NEAR(merge.merged.row(k)(j), product / norm, 4 * eps<TypeParam>) << "root " << j;
      }
    }
  });
}

// No source converges more slowly than one at the near end of the box, whose moments are all 1.
TYPED_TEST(CauchySums, AFarBoxKeepsEnoughTermsAtEveryDistance) {
  using P = impl::PackOf<TypeParam, StageShape>;
  const std::vector<TypeParam> moments(impl::series_terms<TypeParam>, 1);
  for (int step = 0; step < 300; ++step) {
    const auto distance = static_cast<TypeParam>(impl::separation<TypeParam> * std::pow(1.03, step));
    const impl::FarBox<P> far({-1, 0}, impl::PoleTargets<P>{distance});
    ASSERT_NEAR(far.first_power(moments.data())[0] * distance, -1, 4 * eps<TypeParam>) << distance;
    ASSERT_NEAR(far.three_powers(moments.data(), distance).slope[0] * distance, 1, 12 * eps<TypeParam>) << distance;
  }
}

struct CountVisits {
  Index& visits;

  KOKKOS_FUNCTION void operator()(impl::BoxId /*box*/) const { ++visits; }
  KOKKOS_FUNCTION void operator()(impl::Range poles) const { visits += poles.size() / impl::poles_per_leaf_box; }
};

/// The sources that all boxes and all leaf boxes visit, with a box of moments counted as one leaf of poles.
double visits_per_leaf(const std::string& set, int count) {
  std::vector<double> poles = hostile_poles<double>(set, count);
  std::vector<impl::Box<double>> boxes(count / impl::poles_per_box);
  impl::Sources<double> sources;
  sources.poles = view_of(poles);
  sources.boxes = view_of(boxes);
  const impl::BoxTree<double> tree(sources);
  Index visits = 0;
  const CountVisits visit{visits};
  for (int level = tree.top_level(); level >= 0; --level) {
    for (impl::BoxId id{level, 0}; id.number < tree.boxes_on(level); ++id.number) {
      const impl::Range outer =
          level == tree.top_level() ? impl::Range{0, tree.leaf_boxes} : tree[tree.parent_of(id)].near;
      const impl::Range near = tree[id].near = tree.near_leaf_boxes(id, outer);
      tree.for_each_source(outer, near, tree.interval_of(id), visit, visit);
      if (level == 0) tree.for_each_source(near, {near.end, near.end}, tree.interval_of(id), visit, visit);
    }
  }
  return static_cast<double>(visits) / static_cast<double>(tree.leaf_boxes);
}

TEST(BoxTree, WorkIsLinearOnEverySetOfPoles) {
  for (const std::string& set : pole_sets) {
    EXPECT_LE(visits_per_leaf(set, 4001), 20) << set;
    EXPECT_LE(visits_per_leaf(set, 256001), 20) << set;
  }
}

}  // namespace
}  // namespace brdc::test

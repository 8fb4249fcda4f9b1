// The bookkeeping stages of a merge.

#include <algorithm>
#include <stages/lone_merge.hpp>

namespace brdc::test {
namespace {

using Doubles = std::vector<double>;

Doubles first_of(const impl::View<double*>& view, Index count) { return {view.data(), view.data() + count}; }

void assign(const impl::View<double*>& view, const Doubles& values) {
  std::copy(values.begin(), values.end(), view.data());
}

/// nvcc does not let a device function call a lambda of the host.
struct Record {
  Index* sources;

  BRDC_INLINE void operator()(Index source, Index position) const { sources[position] = source; }
};

TEST(Interleave, AnyStretchMatchesAStableMerge) {
  Doubles values = {0, 1, 1, 4, 7, 7, 9, /* right */ -1, 1, 2, 7, 8};
  const auto view = view_of(values);
  const std::vector<Index> expected = {7, 0, 1, 2, 8, 9, 3, 4, 5, 10, 11, 6};
  for (Index begin = 0; begin <= 12; ++begin) {
    for (Index end = begin; end <= 12; ++end) {
      const impl::RunPair runs = impl::parts_at(view, {0, 7}, {7, 12}, {begin, end});
      std::vector<Index> sources(end - begin, -1);
      impl::interleave(view, runs, {0, end - begin}, Record{sources.data()});
      ASSERT_EQ(sources, std::vector<Index>(expected.begin() + begin, expected.begin() + end));
    }
  }
}

template <int Registers>
void expect_sorted_with_their_companions() {
  using P = impl::PackOf<double, impl::HostShape, Registers>;
  std::mt19937 random(1);
  for (Index size = 0; size < 200; ++size) {
    Doubles values(size), numbers(size), merged(size), sources(size);
    for (double& value : values) value = static_cast<double>(random() % 64);
    std::iota(numbers.begin(), numbers.end(), 0);
    const auto cut = static_cast<Index>(random() % (size + 1));
    std::sort(values.begin(), values.begin() + cut);
    std::sort(values.begin() + cut, values.end());
    impl::RunPair runs{{0, cut}, {cut, size}};
    for (Index k = 0; k < size; k += P::width) {
      const impl::InterleavedPack<P> next(view_of(values), runs);
      next.values().store(view_of(merged), {k, size});
      next.load(view_of(numbers)).store(view_of(sources), {k, size});
    }
    ASSERT_TRUE(std::is_permutation(sources.begin(), sources.end(), numbers.begin()));
    ASSERT_TRUE(std::is_sorted(merged.begin(), merged.end()));
    for (Index k = 0; k < size; ++k) ASSERT_EQ(merged[k], values[static_cast<Index>(sources[k])]);
  }
}

TEST(Interleave, PacksOfRunsWithTiesComeOutSortedAndOtherArraysFollow) {
  expect_sorted_with_their_companions<1>();
  expect_sorted_with_their_companions<2>();
}

TEST(OrderPoles, TakesZFromTheInnerRowsAndKeepsTheOuterOnes) {
  LoneMerge<double> merge(2, 2, -1);
  assign(merge.spectrum.values, {1, 3, 2, 4});
  assign(merge.spectrum.blo, {10, 30, 20, 40});
  assign(merge.spectrum.bhi, {11, 31, 21, 41});
  merge.schedule().run(impl::OrderPoles<StageShape>{});
  EXPECT_EQ(first_of(merge.merged.values, 4), (Doubles{1, 2, 3, 4}));
  EXPECT_EQ(first_of(merge.secular.z, 4), (Doubles{11, -20, 31, -40}));
  EXPECT_EQ(first_of(merge.merged.blo, 4), (Doubles{10, 0, 30, 0}));
  EXPECT_EQ(first_of(merge.merged.bhi, 4), (Doubles{0, 21, 0, 41}));
}

TEST(Deflate, DropsSmallZAndRotatesClosePolesIntoTheHeavier) {
  LoneMerge<double> merge(4, 0, 1);
  assign(merge.merged.values, {0.25, 0.5, 0.5, 1});
  assign(merge.secular.z, {1e-17, 0.75, -1, 0.5});
  assign(merge.merged.blo, {7, 1, 0, 8});
  merge.schedule().run(impl::Deflate<StageShape>{});
  EXPECT_EQ(merge.tile_sums(0).count, 2);
  EXPECT_EQ(first_of(merge.secular.z, 4), (Doubles{0, 0, 1.25, 0.5}));
  EXPECT_EQ(first_of(merge.merged.blo, 4), (Doubles{7, -0.8, 0.6, 8}));
}

TEST(Deflate, LeavesThePolesApartWhenAChainCrossesTiles) {
  const Index size = 3 * StageShape::column_tile + 5;
  LoneMerge<double> merge(size, 0, 1);
  for (Index i = 0; i < size; ++i) {
    merge.spectrum.values(i) = static_cast<double>(i) * impl::gap_tolerance<double> / 7;
    merge.spectrum.blo(i) = merge.spectrum.bhi(i) = 1 / std::sqrt(size);
  }
  impl::form_secular_problem<StageShape>(merge.schedule());
  const auto sources = merge.sources();
  ASSERT_GT(sources.size(), 1);
  ASSERT_LT(sources.size(), size / 7 + 2);
  for (Index i = 1; i < sources.size(); ++i)
    EXPECT_GT(sources.poles(i) - sources.poles(i - 1), impl::gap_tolerance<double>);
  EXPECT_TRUE(std::is_sorted(merge.spectrum.values.data() + sources.size(), merge.spectrum.values.data() + size));
  const Doubles weights = first_of(sources.weights, sources.size());
  EXPECT_NEAR(std::accumulate(weights.begin(), weights.end(), 0.0), 1, 1e-13);
}

TEST(Compact, PutsPolesFirstAndGivesTheirRowsTheSignOfZ) {
  LoneMerge<double> merge(3, 0, 4);
  assign(merge.spectrum.values, {0.25, 0.5, 0.75});
  assign(merge.spectrum.blo, {1, 2, 3});
  assign(merge.spectrum.bhi, {-0.5, 0, 0.25});
  impl::form_secular_problem<StageShape>(merge.schedule());
  EXPECT_EQ(merge.record->rank, 2);
  EXPECT_EQ(first_of(merge.spectrum.values, 3), (Doubles{0.25, 0.75, 0.5}));
  EXPECT_EQ(first_of(merge.secular.weights, 2), (Doubles{1, 0.25}));
  EXPECT_EQ(first_of(merge.spectrum.blo, 3), (Doubles{-1, 3, 2}));
}

TEST(Scatter, KeepsEveryEigenvalueOnceHoweverManyRetire) {
  const Index left = StageShape::column_tile + 3;
  const Index right = 2 * StageShape::column_tile;
  const Index gap = StageShape::column_tile / 2;
  const Index columns = left + right;
  for (const Index live : {Index{0}, left - 1, left + 2, left + gap + 2, columns}) {
    LoneMerge<double> merge(left, right, 1, gap);
    merge.unit = 2;
    Doubles expected;
    for (Index i = 0; i < gap; ++i) expected.push_back(merge.retired.values(left + i) = -1.0 - i);
    for (Index i = 0; i < columns; ++i) {
      merge.spectrum.values(i) = static_cast<double>(i);
      merge.spectrum.bhi(i) = i < columns - live ? 1e-17 : 0.5;
      if (i < columns - live) expected.push_back(2.0 * i);
    }
    impl::scatter_columns<StageShape>(merge.schedule());

    ASSERT_EQ(merge.record->live, live);
    for (Index i = 0; i < live; ++i) ASSERT_EQ(merge.spectrum.values(i), columns - live + i);
    Doubles retired(merge.retired.values.data() + live, merge.retired.values.data() + columns + gap);
    std::sort(retired.begin(), retired.end());
    std::sort(expected.begin(), expected.end());
    EXPECT_EQ(retired, expected) << live << " live";
  }
}

}  // namespace
}  // namespace brdc::test

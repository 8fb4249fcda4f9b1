#include <brdc/impl/driver/subtrees.hpp>
#include <set>
#include <stages/lone_merge.hpp>

namespace brdc::test {
namespace {

/// A callback for the library's device functions, which nvcc does not let call a lambda of the host.
struct Append {
  impl::Node*& next;

  KOKKOS_FUNCTION void operator()(const impl::Node& node) const { *next++ = node; }
};

TEST(Forest, LeavesTileTheMatrixAtAnyOrder) {
  for (const Index order : {Index{1}, Index{7}, Index{33}, Index{1000}, (Index{1} << 31) + 5, (Index{1} << 35) - 1}) {
    const auto forest = impl::Forest<StageShape>::of({order});
    const impl::Tree tree = forest.tree_of(0);
    EXPECT_EQ(tree.row_of(0), 0);
    EXPECT_EQ(tree.row_of(forest.leaves), order);
    for (const Index leaf : {Index{0}, forest.leaves / 3, forest.leaves - 1}) {
      EXPECT_GE(forest.leaf_node(leaf).rows().size(), 1);
      EXPECT_LE(forest.leaf_node(leaf).rows().size(), Index{StageShape::largest_leaf});
    }
  }
}

/// Its trees are of many depths, and not aligned with the slots of any level.
class RaggedForest : public testing::Test {
 protected:
  RaggedForest() {
    Index leaves = 0, rows = 0;
    for (const Index order : {3, 0, 500, 40, 1, 1, 0, 130, 2000, 17, 65, 0}) {
      spans_.push_back({rows, rows + order});
      rows += order;
      first_leaves_.push_back(leaves);
      const int depth = impl::tree_depth<StageShape>(order, true);
      for (int level = 1; level <= depth; ++level) {
        for (Index k = 0; k < (1 << depth); k += 1 << level) all_merges.insert({level, leaves + k});
      }
      if (order > 0) leaves += 1 << depth;
    }
    const auto matrices = static_cast<Index>(first_leaves_.size());
    forest = impl::Forest<StageShape>::of({rows, matrices});
    EXPECT_LE(leaves, forest.leaves);
    forest.leaves = leaves;
    forest.spans = view_of(spans_);
    forest.first_leaves = view_of(first_leaves_);
  }

  static constexpr int levels = 8;
  impl::Forest<StageShape> forest{};
  std::multiset<std::pair<int, Index>> all_merges;

 private:
  std::vector<impl::Range> spans_;
  std::vector<Index> first_leaves_;
};

TEST_F(RaggedForest, EachMergeIsInOneSlotOfItsLevel) {
  decltype(all_merges) found;
  for (int level = 1; level <= levels; ++level) {
    for (Index slot = 0; slot < forest.slots_on(level); ++slot) {
      const impl::Node node = forest.node_in_slot(level, slot);
      if (level <= node.tree.depth) found.insert({level, node.first_leaf});
    }
  }
  EXPECT_EQ(found, all_merges);
}

TEST_F(RaggedForest, ATeamMeetsChildrenBeforeTheirParent) {
  constexpr int top = 3;
  decltype(all_merges) found;
  for (Index slot = 0; slot < forest.slots_on(top); ++slot) {
    std::vector<impl::Node> nodes(all_merges.size());
    impl::Node* next = nodes.data();
    impl::for_each_node(forest, slot, {1, top, top}, Append{next});
    nodes.resize(next - nodes.data());

    decltype(all_merges) by_team;
    for (const impl::Node& node : nodes) {
      for (const impl::Node& child : {node.left(), node.right()}) {
        EXPECT_TRUE(child.level == 0 || by_team.count({child.level, child.first_leaf}) == 1);
      }
      by_team.insert({node.level, node.first_leaf});
    }
    found.merge(by_team);
  }
  all_merges.erase(all_merges.lower_bound({top + 1, 0}), all_merges.end());
  EXPECT_EQ(found, all_merges);
}

}  // namespace
}  // namespace brdc::test

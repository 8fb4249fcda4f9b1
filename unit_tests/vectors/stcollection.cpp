#include <support/stcollection.hpp>
#include <vectors/pairs.hpp>

namespace brdc::test {
namespace {

using LargeStCollection = StCollectionFixture;

TEST_F(LargeStCollection, GivesAHundredVectorsAtEitherEndAndInTheMiddle) {
  for (const auto& [name, matrix] : matrices()) {
    const auto n = static_cast<std::int64_t>(matrix.d.size()), count = std::min<std::int64_t>(n, 100);
    for (const std::int64_t begin : {std::int64_t{0}, (n - count) / 2, n - count}) {
      EXPECT_TRUE(gives_pairs(matrix, begin, begin + count)) << name;
    }
  }
}

}  // namespace
}  // namespace brdc::test

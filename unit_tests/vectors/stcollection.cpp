// The matrices of STCollection, from the folder in BRDC_STCOLLECTION.

#include <cli/io/read_matrix.hpp>
#include <cstdlib>
#include <filesystem>
#include <vectors/pairs.hpp>

namespace brdc::test {
namespace {

TEST(LargeStCollection, GivesAHundredVectorsAtEitherEndAndInTheMiddle) {
  const char* folder = std::getenv("BRDC_STCOLLECTION");
  if (!folder || *folder == '\0') GTEST_SKIP() << "BRDC_STCOLLECTION names no folder";
  io::ReadOptions options;
  options.padding = io::Padding::last;
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    if (file.path().extension() != ".dat") continue;
    const Matrix matrix = io::read_matrix(file.path(), options).matrix;
    const auto n = static_cast<std::int64_t>(matrix.d.size()), count = std::min<std::int64_t>(n, 100);
    for (const std::int64_t begin : {std::int64_t{0}, (n - count) / 2, n - count}) {
      EXPECT_TRUE(gives_pairs(matrix, begin, begin + count)) << file.path().filename();
    }
  }
}

}  // namespace
}  // namespace brdc::test

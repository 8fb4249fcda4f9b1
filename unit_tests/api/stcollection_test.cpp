// The matrices of STCollection (Marques, Demmel, Vömel and Parlett), from the folder in BRDC_STCOLLECTION.

#include <api/calls.hpp>
#include <cli/io/read_matrix.hpp>
#include <cstdlib>
#include <filesystem>

namespace brdc::test {
namespace {

template <class Scalar>
class StCollection : public testing::Test {
 protected:
  void SetUp() override {
    const char* folder = std::getenv("BRDC_STCOLLECTION");
    if (!folder || *folder == '\0') GTEST_SKIP() << "BRDC_STCOLLECTION names no folder";
    io::ReadOptions options;
    options.padding = io::Padding::last;
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      if (file.path().extension() != ".dat") continue;
      matrices_.push_back({file.path().filename(), within_range(io::read_matrix(file.path(), options).matrix)});
    }
    ASSERT_FALSE(matrices_.empty()) << folder << " has no .dat file";
  }

  void expect_solved(std::size_t smallest_order, std::size_t largest_order) const {
    for (const auto& [name, matrix] : matrices_) {
      if (matrix.d.size() < smallest_order || matrix.d.size() > largest_order) continue;
      EXPECT_TRUE(is_solved<Scalar>(matrix)) << name;
    }
  }

 private:
  /// A matrix that float cannot hold is scaled to norm 1.
  static Matrix within_range(const Matrix& matrix) {
    using Limits = std::numeric_limits<Scalar>;
    const long double norm = infinity_norm(matrix);
    const bool fits = norm == 0 || (Limits::min() < norm && norm < Limits::max());
    return fits ? matrix : scaled(matrix, static_cast<double>(1 / norm));
  }

  std::vector<NamedMatrix> matrices_;
};
TYPED_TEST_SUITE(StCollection, Scalars, );

TYPED_TEST(StCollection, SmallMatricesKeepTheBound) { this->expect_solved(0, 1500); }

TYPED_TEST(StCollection, LargeMatricesKeepTheBound) { this->expect_solved(1501, SIZE_MAX); }

}  // namespace
}  // namespace brdc::test

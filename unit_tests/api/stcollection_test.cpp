#include <api/calls.hpp>
#include <support/stcollection.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class StCollection : public StCollectionFixture {
 protected:
  void expect_solved(std::size_t smallest_order, std::size_t largest_order) const {
    for (const auto& [name, matrix] : matrices()) {
      if (matrix.d.size() < smallest_order || matrix.d.size() > largest_order) continue;
      EXPECT_TRUE(is_solved<Scalar>(within_range(matrix))) << name;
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
};
TYPED_TEST_SUITE(StCollection, Scalars, );

TYPED_TEST(StCollection, SmallMatricesKeepTheBound) { this->expect_solved(0, 1500); }

TYPED_TEST(StCollection, LargeMatricesKeepTheBound) { this->expect_solved(1501, SIZE_MAX); }

}  // namespace
}  // namespace brdc::test

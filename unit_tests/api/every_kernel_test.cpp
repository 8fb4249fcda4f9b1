// The smallest calls that reach every kernel of a device's path, for teams whose barriers are slow: there, leaves have
// up to 32 rows, one team takes a merge of up to 512, and forced multipole sums start at about 100 poles.

#include <api/batch_calls.hpp>

namespace brdc::test {
namespace {

template <class Scalar>
class EveryKernel : public testing::Test {};
TYPED_TEST_SUITE(EveryKernel, Scalars, );

TYPED_TEST(EveryKernel, Eigenvalues) {
  EXPECT_TRUE(is_solved<TypeParam>(families::generate("goe", 100)));
  EXPECT_TRUE(is_solved<TypeParam>(families::generate("goe", 700)));
  EXPECT_TRUE(is_solved<TypeParam>(families::generate("uniform", 600)));
  EXPECT_TRUE(is_solved<TypeParam>(glued_copies(wilkinson(21), 27, 1e-4)));
  EXPECT_TRUE(is_solved<TypeParam>(gapped_matrices(600)[2].matrix));
}

TYPED_TEST(EveryKernel, Rows) {
  const Matrix matrix = with_random_signs(joined(toeplitz(530, 0, 1), 0, wilkinson(41)), 1);
  for (const Sums sums : both_sums) {
    EXPECT_TRUE(is_boundary_of<TypeParam>(matrix, boundary_of<TypeParam>(matrix, sums))) << name_of(sums);
    EXPECT_TRUE(gives_rows<TypeParam>(matrix, {550, 3, 265}, sums));
  }
}

TYPED_TEST(EveryKernel, Batches) {
  EXPECT_TRUE(solves_ragged<TypeParam>(assorted_matrices({300, 270, 0, 1, 40}), Sums::multipole));
  EXPECT_TRUE((solves_uniform<TypeParam, Kokkos::LayoutLeft>(9, 30, 29, Sums::direct)));
}

}  // namespace
}  // namespace brdc::test

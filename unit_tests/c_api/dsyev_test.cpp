// LAPACK's DSYEV, which ends in the stand-in if LAPACK is a shared library that calls DSTERF by its symbol.

#include <support/graded.hpp>
#include <support/verdicts.hpp>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" void dsyev_(const char* jobz, const char* uplo, const int* n, double* a, const int* lda, double* w,
                       double* work, const int* lwork, int* info, std::size_t jobz_length, std::size_t uplo_length);

namespace brdc::test {
namespace {

TEST(Dsyev, FindsTheSmallestVarianceAmongMixedScales) {
  constexpr int work_size = 64 * covariance_order;
  std::vector<double> dense = mixed_covariance(), w(covariance_order), work(work_size);
  int info = -99;
  dsyev_("N", "L", &covariance_order, dense.data(), &covariance_order, w.data(), work.data(), &work_size, &info, 1, 1);
  ASSERT_EQ(info, 0);
  EXPECT_TRUE(begin_with(w, {7.455927e-10}));
}

}  // namespace
}  // namespace brdc::test

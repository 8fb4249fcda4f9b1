// LAPACK's DSTERF and SSTERF, on the C interface.

#include <brdc/brdc.h>
#include <dlfcn.h>

#include <algorithm>
#include <cstddef>
#include <cstring>

// The error handler is the program's or its LAPACK's. The reference is weak because there may be neither.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" __attribute__((weak)) void xerbla_(const char* routine, const int* position, std::size_t routine_length);

namespace {

template <class Scalar>
struct Routine;

template <>
struct Routine<double> {
  static constexpr const char *name = "DSTERF", *symbol = "dsterf_";
  static constexpr auto eigenvalues = brdc_eigenvalues_f64;
};

template <>
struct Routine<float> {
  static constexpr const char *name = "SSTERF", *symbol = "ssterf_";
  static constexpr auto eigenvalues = brdc_eigenvalues_f32;
};

template <class Scalar>
void scale(int count, Scalar* x, Scalar factor) {
  std::for_each(x, x + count, [factor](Scalar& entry) { entry *= factor; });
}

/// LAPACK lets an eigenvalue overflow to infinity, and still gives the others.
template <class Scalar>
int solve_beyond_range(int n, Scalar* d, Scalar* e) {
  constexpr Scalar headroom = 4;  // no eigenvalue exceeds three times the largest entry
  scale(n, d, 1 / headroom);
  scale(n - 1, e, 1 / headroom);
  const int status = Routine<Scalar>::eigenvalues(n, d, e, d);
  scale(n, d, headroom);
  scale(n - 1, e, headroom);
  return status;
}

/// Hands the call to the routine that this one hides, if there is one.
template <class Scalar>
bool call_original(int n, Scalar* d, Scalar* e, int* info) {
  const auto original =
      reinterpret_cast<void (*)(const int*, Scalar*, Scalar*, int*)>(dlsym(RTLD_NEXT, Routine<Scalar>::symbol));
  if (original) original(&n, d, e, info);
  return original != nullptr;
}

/// A positive INFO counts the off-diagonal entries that did not reach zero.
template <class Scalar>
int failure_info(int n, const Scalar* e) {
  return std::max(1, static_cast<int>(std::count_if(e, e + n - 1, [](Scalar entry) { return entry != 0; })));
}

template <class Scalar>
void sterf(int n, Scalar* d, Scalar* e, int* info) {
  *info = n < 0 ? -1 : 0;
  if (n < 0 && xerbla_) {
    const int position = 1;
    xerbla_(Routine<Scalar>::name, &position, std::strlen(Routine<Scalar>::name));
  }
  if (n <= 1) return;

  int status = Routine<Scalar>::eigenvalues(n, d, e, d);
  if (status == BRDC_OVERFLOW) status = solve_beyond_range(n, d, e);
  if (status == BRDC_SUCCESS) return;
  // The original needs no workspace, so its callers do not expect a failure for want of memory.
  if (status != BRDC_NOT_FINITE && call_original(n, d, e, info)) return;
  *info = failure_info(n, e);
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): Fortran's names
extern "C" void dsterf_(const int* n, double* d, double* e, int* info) { sterf(*n, d, e, info); }
extern "C" void ssterf_(const int* n, float* d, float* e, int* info) { sterf(*n, d, e, info); }
// NOLINTEND(readability-identifier-naming)

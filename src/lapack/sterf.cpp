// LAPACK's DSTERF and SSTERF, on the C interface.

#include <brdc/brdc.h>
#include <dlfcn.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

template <class Scalar>
struct Routine;

template <>
struct Routine<double> {
  static constexpr const char* name = "DSTERF";
  static constexpr auto eigenvalues = brdc_eigenvalues_f64;
};

template <>
struct Routine<float> {
  static constexpr const char* name = "SSTERF";
  static constexpr auto eigenvalues = brdc_eigenvalues_f32;
};

template <class Integer>
using ErrorHandler = void(const char* routine, const Integer* position, std::size_t routine_length);

/// Who called, and by which name.
template <class Integer>
struct Call {
  const char* symbol;
  ErrorHandler<Integer>* xerbla;  ///< may be null
  const void* return_address;
};

template <class Scalar>
void scale(std::int64_t count, Scalar* x, Scalar factor) {
  std::for_each(x, x + count, [factor](Scalar& entry) { entry *= factor; });
}

/// LAPACK lets an eigenvalue overflow to infinity, and still gives the others.
template <class Scalar>
int solve_beyond_range(std::int64_t n, Scalar* d, Scalar* e) {
  constexpr Scalar headroom = 4;  // no eigenvalue exceeds three times the largest entry
  scale(n, d, 1 / headroom);
  scale(n - 1, e, 1 / headroom);
  const int status = Routine<Scalar>::eigenvalues(n, d, e, d);
  scale(n, d, headroom);
  scale(n - 1, e, headroom);
  return status;
}

Dl_info library_at(const void* address) {
  Dl_info library{};
  dladdr(address, &library);
  return library;
}

/// The routine that this one hides, if there is one. Python's modules keep their LAPACK out of the global scope.
void* find_original(const char* symbol, const void* return_address) {
  if (void* next = dlsym(RTLD_NEXT, symbol)) return next;
  void* caller = dlopen(library_at(return_address).dli_fname, RTLD_LAZY | RTLD_NOLOAD);
  if (!caller) return nullptr;
  void* found = dlsym(caller, symbol);
  dlclose(caller);
  const bool is_ours = library_at(found).dli_fbase == library_at(reinterpret_cast<void*>(&find_original)).dli_fbase;
  return is_ours ? nullptr : found;
}

/// A positive INFO counts the off-diagonal entries that did not reach zero.
template <class Scalar>
std::int64_t failure_info(std::int64_t n, const Scalar* e) {
  return std::max<std::int64_t>(1, std::count_if(e, e + n - 1, [](Scalar entry) { return entry != 0; }));
}

/// False if the call was handed to the original.
template <class Integer, class Scalar>
bool answer(const Call<Integer>& call, Integer n, Scalar* d, Scalar* e, Integer* info) {
  *info = n < 0 ? -1 : 0;
  if (n < 0 && call.xerbla) {
    const Integer position = 1;
    call.xerbla(Routine<Scalar>::name, &position, std::strlen(Routine<Scalar>::name));
  }
  if (n <= 1) return true;

  int status = Routine<Scalar>::eigenvalues(n, d, e, d);
  if (status == BRDC_OVERFLOW) status = solve_beyond_range(n, d, e);
  if (status == BRDC_SUCCESS) return true;
  // The original needs no workspace, so its callers do not expect a failure for want of memory.
  if (void* original = status == BRDC_NOT_FINITE ? nullptr : find_original(call.symbol, call.return_address)) {
    reinterpret_cast<void (*)(const Integer*, Scalar*, Scalar*, Integer*)>(original)(&n, d, e, info);
    return false;
  }
  *info = static_cast<Integer>(failure_info(n, e));
  return true;
}

bool is_verbose() {
  static const bool verbose = [] {
    const char* value = std::getenv("BRDC_LAPACK_VERBOSE");
    return value && *value && std::strcmp(value, "0") != 0;
  }();
  return verbose;
}

template <class Integer, class Scalar>
void sterf(const Call<Integer>& call, Integer n, Scalar* d, Scalar* e, Integer* info) {
  const bool by_brdc = answer(call, n, d, e, info);
  if (!is_verbose()) return;
  std::fprintf(stderr, "brdc: %s n=%lld info=%lld%s\n", call.symbol, static_cast<long long>(n),
               static_cast<long long>(*info), by_brdc ? "" : " (handed to LAPACK)");
}

}  // namespace

// The error handler is the program's or its LAPACK's. The reference is weak because there may be neither.
// NOLINTBEGIN(readability-identifier-naming, bugprone-macro-parentheses): Fortran's names, and a type as an argument
#define BRDC_DEFINE_STERF(prefix, suffix, Integer)                                                        \
  extern "C" __attribute__((weak)) void prefix##xerbla##suffix(const char*, const Integer*, std::size_t); \
  extern "C" void prefix##dsterf##suffix(const Integer* n, double* d, double* e, Integer* info) {         \
    sterf({__func__, prefix##xerbla##suffix, __builtin_return_address(0)}, *n, d, e, info);               \
  }                                                                                                       \
  extern "C" void prefix##ssterf##suffix(const Integer* n, float* d, float* e, Integer* info) {           \
    sterf({__func__, prefix##xerbla##suffix, __builtin_return_address(0)}, *n, d, e, info);               \
  }

BRDC_DEFINE_STERF(, _, std::int32_t)
BRDC_DEFINE_STERF(, _64_, std::int64_t)        // Julia, and the wheels of NumPy 1
BRDC_DEFINE_STERF(scipy_, _, std::int32_t)     // the wheels of SciPy
BRDC_DEFINE_STERF(scipy_, _64_, std::int64_t)  // the wheels of NumPy 2
// NOLINTEND(readability-identifier-naming, bugprone-macro-parentheses)

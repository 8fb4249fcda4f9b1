// The exported functions, each of which turns an exception into a status.

#include <brdc/brdc.h>

#include <cstdio>

#include "rules.hpp"
#include "spectra.hpp"
#include "subsets.hpp"

namespace brdc::c_api {
namespace {

static_assert(BRDC_INVALID_ARGUMENT == static_cast<int>(ErrorCode::invalid_argument) &&
              BRDC_NOT_FINITE == static_cast<int>(ErrorCode::not_finite) &&
              BRDC_OVERFLOW == static_cast<int>(ErrorCode::overflow) &&
              BRDC_NO_CONVERGENCE == static_cast<int>(ErrorCode::no_convergence) &&
              BRDC_OUT_OF_MEMORY == static_cast<int>(ErrorCode::out_of_memory) &&
              BRDC_LAUNCH_FAILED == static_cast<int>(ErrorCode::launch_failed));

// A plain array needs no memory when there is none, and no destructor that a late call could outlive.
thread_local char latest_failure[256];

int fail(int status, const char* message) {
  std::snprintf(latest_failure, sizeof(latest_failure), "%s", message);
  return status;
}

template <class Call>
int status_of(const Call& call) noexcept {
  try {
    impl::check_processor();
    call();
    return BRDC_SUCCESS;
  } catch (const Error& error) {
    return fail(static_cast<int>(error.code()), error.what());
  } catch (const std::bad_alloc&) {
    return fail(BRDC_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return fail(BRDC_INTERNAL_ERROR, error.what());
  }
}

}  // namespace
}  // namespace brdc::c_api

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and lists
#define BRDC_DEFINE(name, suffix, parameters, arguments)                 \
  int brdc_##name##_##suffix parameters {                                \
    return brdc::c_api::status_of([&] { brdc::c_api::name arguments; }); \
  }

#define BRDC_DEFINE_ALL(T, suffix)                                                                                     \
  BRDC_DEFINE(eigenvalues, suffix, (int64_t n, const T* d, const T* e, T* w), (n, d, e, w))                            \
  BRDC_DEFINE(boundary_rows, suffix, (int64_t n, const T* d, const T* e, T* w, T* first, T* last),                     \
              (n, d, e, w, first, last))                                                                               \
  BRDC_DEFINE(                                                                                                         \
      selected_rows, suffix,                                                                                           \
      (int64_t n, const T* d, const T* e, int64_t count, const int64_t* row_numbers, T* w, T* rows, int64_t ld),       \
      (n, d, e, count, row_numbers, w, rows, ld))                                                                      \
  BRDC_DEFINE(                                                                                                         \
      projections, suffix,                                                                                             \
      (int64_t n, const T* d, const T* e, int64_t count, const T* b, int64_t ldb, T* w, T* overlaps, int64_t ld),      \
      (n, d, e, count, b, ldb, w, overlaps, ld))                                                                       \
  BRDC_DEFINE(periodic_eigenvalues, suffix, (int64_t n, const T* d, const T* e, T* w), (n, d, e, w))                   \
  BRDC_DEFINE(bloch_eigenvalues, suffix, (int64_t n, const T* d, const T* e, int64_t count, const T* phases, T* w),    \
              (n, d, e, count, phases, w))                                                                             \
  BRDC_DEFINE(subset_by_index, suffix,                                                                                 \
              (int64_t n, const T* d, const T* e, int64_t begin, int64_t end, T* w, T* vectors, int64_t ld),           \
              (n, d, e, begin, end, w, vectors, ld))                                                                   \
  BRDC_DEFINE(subset_in_interval, suffix,                                                                              \
              (int64_t n, const T* d, const T* e, T lower, T upper, int64_t capacity, T* w, T* vectors, int64_t ld,    \
               int64_t* count),                                                                                        \
              (n, d, e, lower, upper, capacity, w, vectors, ld, count))                                                \
  BRDC_DEFINE(eigenvectors_by_index, suffix,                                                                           \
              (int64_t n, const T* d, const T* e, int64_t begin, int64_t end, T* w, T* vectors),                       \
              (n, d, e, begin, end, w, vectors))                                                                       \
  BRDC_DEFINE(                                                                                                         \
      eigenvectors_in_interval, suffix,                                                                                \
      (int64_t n, const T* d, const T* e, T lower, T upper, int64_t capacity, T* w, T* vectors, int64_t* count),       \
      (n, d, e, lower, upper, capacity, w, vectors, count))                                                            \
  BRDC_DEFINE(                                                                                                         \
      batch_eigenvalues, suffix,                                                                                       \
      (int64_t count, int64_t n, const int64_t* lengths, const T* d, const T* e, int64_t lde, T* w, int* status),      \
      (count, n, lengths, d, e, lde, w, status))                                                                       \
  BRDC_DEFINE(batch_by_index, suffix,                                                                                  \
              (int64_t count, int64_t n, const int64_t* lengths, const T* d, const T* e, int64_t lde, int64_t begin,   \
               int64_t end, T* w, T* vectors, int64_t ld, int* status),                                                \
              (count, n, lengths, d, e, lde, begin, end, w, vectors, ld, status))                                      \
  BRDC_DEFINE(singular_values, suffix, (int64_t n, const T* diagonal, const T* above, T* s), (n, diagonal, above, s))  \
  BRDC_DEFINE(gauss_rule, suffix, (int64_t n, int family, double alpha, double beta, int flags, T* nodes, T* weights), \
              (n, family, alpha, beta, flags, nodes, weights))                                                         \
  BRDC_DEFINE(                                                                                                         \
      gauss_quadrature, suffix,                                                                                        \
      (int64_t n, const T* d, const T* e, double mass, int flags, double lower, double upper, T* nodes, T* weights),   \
      (n, d, e, mass, flags, lower, upper, nodes, weights))                                                            \
  BRDC_DEFINE(certify, suffix,                                                                                         \
              (int64_t n, const T* d, const T* e, const T* w, int64_t samples, brdc_certificate* certificate),         \
              (n, d, e, w, samples, certificate))
// NOLINTEND(bugprone-macro-parentheses)

BRDC_DEFINE_ALL(double, f64)
BRDC_DEFINE_ALL(float, f32)

const char* brdc_error_message() { return brdc::c_api::latest_failure; }

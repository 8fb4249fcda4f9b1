#pragma once

// Applies BRDC_DEFINE(name, suffix, parameters, arguments) to each function of brdc.h that has a scalar type.

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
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

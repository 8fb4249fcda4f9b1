#ifndef BRDC_BRDC_H
#define BRDC_BRDC_H

/* The C interface, in libbrdc_c. The symmetric tridiagonal matrix T has the diagonal d (n entries) and the
 * off-diagonal e (n - 1 entries). All arrays are in host memory, and one without entries may be null.
 *
 * There is nothing to set up or to shut down. Any thread may call at any time, also inside a parallel region. */

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What the functions return. A call that fails leaves all its arrays untouched. */
enum {
  BRDC_SUCCESS = 0,
  BRDC_INVALID_ARGUMENT = 1, /* a bad size or range, a null array, or outputs that overlap */
  BRDC_NOT_FINITE = 2,       /* a NaN or an Inf in the input */
  BRDC_OVERFLOW = 3,         /* an eigenvalue lies outside the range of the scalar type */
  BRDC_NO_CONVERGENCE = 4,   /* an iteration reached its bound */
  BRDC_OUT_OF_MEMORY = 5,    /* the workspace does not fit */
  BRDC_LAUNCH_FAILED = 6,    /* the processor lacks instructions that this build uses */
  BRDC_INTERNAL_ERROR = -1   /* a fault in brdc */
};

/* Puts the eigenvalues of T into w (n entries), ascending. w may be d itself. */
int brdc_eigenvalues_f64(int64_t n, const double* d, const double* e, double* w);
int brdc_eigenvalues_f32(int64_t n, const float* d, const float* e, float* w);

/* Also gives the first and the last entry of each unit eigenvector, signed so that first[j] >= 0. */
int brdc_boundary_rows_f64(int64_t n, const double* d, const double* e, double* w, double* first, double* last);
int brdc_boundary_rows_f32(int64_t n, const float* d, const float* e, float* w, float* first, float* last);

/* The same as brdc_eigenvalues for a ring: e has n entries, and the last is the corner, which joins the last row to
 * the first. */
int brdc_periodic_eigenvalues_f64(int64_t n, const double* d, const double* e, double* w);
int brdc_periodic_eigenvalues_f32(int64_t n, const float* d, const float* e, float* w);

/* For each of `count` phases, the eigenvalues of the Hermitian ring whose corner is multiplied by exp(i phases[k]).
 * They go into the n entries from w[k * n] on. */
int brdc_bloch_eigenvalues_f64(int64_t n, const double* d, const double* e, int64_t count, const double* phases,
                               double* w);
int brdc_bloch_eigenvalues_f32(int64_t n, const float* d, const float* e, int64_t count, const float* phases, float* w);

/* Puts the eigenvalues with the numbers begin, ..., end - 1 into w; the smallest has the number 0. The unit eigenvector
 * of w[j] goes into the n entries from vectors[j * n] on. In each, the first entry that reaches a hundredth of the
 * largest in size is positive. */
int brdc_eigenvectors_by_index_f64(int64_t n, const double* d, const double* e, int64_t begin, int64_t end, double* w,
                                   double* vectors);
int brdc_eigenvectors_by_index_f32(int64_t n, const float* d, const float* e, int64_t begin, int64_t end, float* w,
                                   float* vectors);

/* The same for the eigenvalues x with lower < x <= upper, whose number goes into *count. w and vectors have room for
 * `capacity` values and vectors. If both are null, the call only counts. */
int brdc_eigenvectors_in_interval_f64(int64_t n, const double* d, const double* e, double lower, double upper,
                                      int64_t capacity, double* w, double* vectors, int64_t* count);
int brdc_eigenvectors_in_interval_f32(int64_t n, const float* d, const float* e, float lower, float upper,
                                      int64_t capacity, float* w, float* vectors, int64_t* count);

/* Why this thread's latest failed call failed, or "" if none has. The next failure on this thread overwrites it. */
const char* brdc_error_message(void);

#ifdef __cplusplus
}
#endif

#endif

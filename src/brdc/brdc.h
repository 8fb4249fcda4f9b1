#ifndef BRDC_BRDC_H
#define BRDC_BRDC_H

/* The C interface, in libbrdc_c. The symmetric tridiagonal matrix T has the diagonal d (n entries) and the
 * off-diagonal e (n - 1 entries). All arrays are in host memory, and one without entries may be null. Where an array
 * holds several vectors, vector j starts at its entry j * ld, for the leading dimension ld >= n that follows it.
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

/* Also gives `count` rows of the eigenvector matrix, whose numbers count from 0. The sign of each eigenvector is
 * arbitrary. */
int brdc_selected_rows_f64(int64_t n, const double* d, const double* e, int64_t count, const int64_t* row_numbers,
                           double* w, double* rows, int64_t ld);
int brdc_selected_rows_f32(int64_t n, const float* d, const float* e, int64_t count, const int64_t* row_numbers,
                           float* w, float* rows, int64_t ld);

/* The same for the inner products of `count` vectors b with the eigenvectors. */
int brdc_projections_f64(int64_t n, const double* d, const double* e, int64_t count, const double* b, int64_t ldb,
                         double* w, double* overlaps, int64_t ld);
int brdc_projections_f32(int64_t n, const float* d, const float* e, int64_t count, const float* b, int64_t ldb,
                         float* w, float* overlaps, int64_t ld);

/* The same as brdc_eigenvalues for a ring: e has n entries, and the last is the corner, which joins the last row to
 * the first. */
int brdc_periodic_eigenvalues_f64(int64_t n, const double* d, const double* e, double* w);
int brdc_periodic_eigenvalues_f32(int64_t n, const float* d, const float* e, float* w);

/* For each of `count` phases, the eigenvalues of the Hermitian ring whose corner is multiplied by exp(i phases[k]).
 * They go into the n entries from w[k * n] on. */
int brdc_bloch_eigenvalues_f64(int64_t n, const double* d, const double* e, int64_t count, const double* phases,
                               double* w);
int brdc_bloch_eigenvalues_f32(int64_t n, const float* d, const float* e, int64_t count, const float* phases, float* w);

/* Puts the eigenvalues with the numbers begin, ..., end - 1 into w; the smallest has the number 0. Unless `vectors` is
 * null, it gets their unit eigenvectors. In each, the first entry that reaches a hundredth of the largest is positive.
 */
int brdc_subset_by_index_f64(int64_t n, const double* d, const double* e, int64_t begin, int64_t end, double* w,
                             double* vectors, int64_t ld);
int brdc_subset_by_index_f32(int64_t n, const float* d, const float* e, int64_t begin, int64_t end, float* w,
                             float* vectors, int64_t ld);

/* The same for the eigenvalues x with lower < x <= upper, whose number goes into *count. w and vectors have room for
 * `capacity` values and vectors. If both are null, the call only counts. */
int brdc_subset_in_interval_f64(int64_t n, const double* d, const double* e, double lower, double upper,
                                int64_t capacity, double* w, double* vectors, int64_t ld, int64_t* count);
int brdc_subset_in_interval_f32(int64_t n, const float* d, const float* e, float lower, float upper, int64_t capacity,
                                float* w, float* vectors, int64_t ld, int64_t* count);

/* The same two, always with vectors, and with ld = n. */
int brdc_eigenvectors_by_index_f64(int64_t n, const double* d, const double* e, int64_t begin, int64_t end, double* w,
                                   double* vectors);
int brdc_eigenvectors_by_index_f32(int64_t n, const float* d, const float* e, int64_t begin, int64_t end, float* w,
                                   float* vectors);
int brdc_eigenvectors_in_interval_f64(int64_t n, const double* d, const double* e, double lower, double upper,
                                      int64_t capacity, double* w, double* vectors, int64_t* count);
int brdc_eigenvectors_in_interval_f32(int64_t n, const float* d, const float* e, float lower, float upper,
                                      int64_t capacity, float* w, float* vectors, int64_t* count);

/* A batch of `count` matrices. Matrix m starts at d[m * n] and e[m * lde], and its eigenvalues at w[m * n]. Its order
 * is lengths[m], or n if `lengths` is null. status[m] gets its own result, and a matrix that fails leaves the rest
 * solved. If `status` is null, it fails the call. */
int brdc_batch_eigenvalues_f64(int64_t count, int64_t n, const int64_t* lengths, const double* d, const double* e,
                               int64_t lde, double* w, int* status);
int brdc_batch_eigenvalues_f32(int64_t count, int64_t n, const int64_t* lengths, const float* d, const float* e,
                               int64_t lde, float* w, int* status);

/* A subset of each. Eigenvalue begin + j of matrix m is entry m * (end - begin) + j of w, and its eigenvector has that
 * number in `vectors`, which may be null. */
int brdc_batch_by_index_f64(int64_t count, int64_t n, const int64_t* lengths, const double* d, const double* e,
                            int64_t lde, int64_t begin, int64_t end, double* w, double* vectors, int64_t ld,
                            int* status);
int brdc_batch_by_index_f32(int64_t count, int64_t n, const int64_t* lengths, const float* d, const float* e,
                            int64_t lde, int64_t begin, int64_t end, float* w, float* vectors, int64_t ld, int* status);

/* Puts the singular values of a bidiagonal matrix into s, descending. `above` has n - 1 entries. */
int brdc_singular_values_f64(int64_t n, const double* diagonal, const double* above, double* s);
int brdc_singular_values_f32(int64_t n, const float* diagonal, const float* above, float* s);

/* Weight functions: (1 - x)^alpha (1 + x)^beta, x^alpha exp(-x), and exp(-x^2). An exponent that one lacks must be 0.
 */
enum { BRDC_JACOBI = 0, BRDC_LAGUERRE = 1, BRDC_HERMITE = 2 };

/* The flags of a rule, to be joined by |. */
enum {
  BRDC_FIX_LOWER = 1, /* the lower end of the interval is a node */
  BRDC_FIX_UPPER = 2, /* the upper end is */
  BRDC_NORMALISE = 4, /* the weights sum to 1 */
  BRDC_SCALED = 8     /* Hermite weights times exp(x^2), or Laguerre weights times exp(x) */
};

/* The Gauss rule of n nodes for one of those weight functions. */
int brdc_gauss_rule_f64(int64_t n, int family, double alpha, double beta, int flags, double* nodes, double* weights);
int brdc_gauss_rule_f32(int64_t n, int family, double alpha, double beta, int flags, float* nodes, float* weights);

/* That of the Jacobi matrix T, whose weights sum to `mass`. lower and upper are the ends that the flags fix. */
int brdc_gauss_quadrature_f64(int64_t n, const double* d, const double* e, double mass, int flags, double lower,
                              double upper, double* nodes, double* weights);
int brdc_gauss_quadrature_f32(int64_t n, const float* d, const float* e, double mass, int flags, double lower,
                              double upper, float* nodes, float* weights);

typedef struct {                 /* NOLINT(modernize-use-using,readability-identifier-naming): this is C */
  int64_t checked, also_checked; /* evenly spaced values, and those nearest zero */
  double bound;                  /* no checked w[k] is further from eigenvalue k */
  double scaled_bound;           /* the same in units of eps times the largest row sum */
  double row_wise_bound;         /* in units of eps times each row's own sum */
  int passed, row_wise_passed;   /* whether those two are at most 32 */
} brdc_certificate;

/* Proves by Sturm counts how near w is to the eigenvalues of T. 0 samples takes all values up to n = 20,000. */
int brdc_certify_f64(int64_t n, const double* d, const double* e, const double* w, int64_t samples,
                     brdc_certificate* certificate);
int brdc_certify_f32(int64_t n, const float* d, const float* e, const float* w, int64_t samples,
                     brdc_certificate* certificate);

/* Why this thread's latest failed call failed, or "" if none has. The next failure on this thread overwrites it. */
const char* brdc_error_message(void);

#ifdef __cplusplus
}
#endif

#endif

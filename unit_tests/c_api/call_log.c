/* Preloaded in front of the stand-in, this writes a line to $BRDC_CALL_LOG for each call that reaches brdc: the
 * function, n and the status. It is the proof that a program's results are ours and not its LAPACK's. */

#define _GNU_SOURCE
#include <brdc/brdc.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

static int logged(const char* function, int64_t n, int status) {
  FILE* log = fopen(getenv("BRDC_CALL_LOG"), "a");
  if (!log) abort();
  fprintf(log, "%s %lld %d\n", function, (long long)n, status);
  fclose(log);
  return status;
}

int brdc_eigenvalues_f64(int64_t n, const double* d, const double* e, double* w) {
  __typeof__(&brdc_eigenvalues_f64) real = dlsym(RTLD_NEXT, __func__);
  return logged(__func__, n, real(n, d, e, w));
}

int brdc_eigenvalues_f32(int64_t n, const float* d, const float* e, float* w) {
  __typeof__(&brdc_eigenvalues_f32) real = dlsym(RTLD_NEXT, __func__);
  return logged(__func__, n, real(n, d, e, w));
}

/* The eigenvalues of the second-difference matrix, which are 2 - 2 cos(k pi / (n + 1)).
 * cc eigenvalues.c $(pkg-config --cflags --libs brdc) -Wl,-rpath,$(pkg-config --variable=libdir brdc) -lm */

#include <brdc/brdc.h>
#include <math.h>
#include <stdio.h>

enum { order = 10000 };

int main(void) {
  static double d[order], e[order - 1], w[order];
  for (int i = 0; i < order; ++i) d[i] = 2;
  for (int i = 0; i < order - 1; ++i) e[i] = -1;

  if (brdc_eigenvalues_f64(order, d, e, w) != BRDC_SUCCESS) {
    fprintf(stderr, "%s\n", brdc_error_message());
    return 1;
  }

  double error = 0;
  for (int k = 1; k <= order; ++k) error = fmax(error, fabs(w[k - 1] - (2 - 2 * cos(k * acos(-1) / (order + 1)))));
  printf("%d eigenvalues from %.6g to %.6g, largest error %.1e\n", order, w[0], w[order - 1], error);
  return error < 1e-14 ? 0 : 1;
}

#pragma once

// The build includes this in each of brdc's own sources. No header may, because a caller is free to use fast math.

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error \
    "brdc's sources need IEEE arithmetic: -ffast-math and its parts remove the checks for NaN and the compensated sums"
#endif

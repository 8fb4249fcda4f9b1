#pragma once

// The build includes this in each of brdc's own sources. Of the headers only in_kernel.hpp may, because a caller is
// free to use fast math with the others.

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error \
    "brdc's sources and in_kernel.hpp need IEEE arithmetic: -ffast-math and its parts remove the checks for NaN and the compensated sums"
#endif

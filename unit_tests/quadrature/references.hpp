#pragma once

// Nodes and weights in long double, by methods that the library does not use.

#include <support/reference.hpp>

namespace brdc::test {

struct Point {
  long double node, weight;
};

// Newton's method on the classical polynomial of degree n from a guess, and the textbook formula for the weight.
Point hermite_point(int n, long double guess);
Point laguerre_point(int n, long double alpha, long double guess);
Point jacobi_point(int n, long double alpha, long double beta, long double guess);

/// Point k for a mass of 1: bisection, and the eigenvector from the best twisted factorisation.
Point twisted_point(const Matrix& matrix, std::int64_t k);

}  // namespace brdc::test

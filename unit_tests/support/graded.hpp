#pragma once

// Matrices whose rows differ widely in scale, for the tests and the benchmarks.

#include <string>
#include <support/reference.hpp>

namespace brdc::test {

struct Grading {
  enum Place { top, bottom, middle, both_ends, at_random };
  enum Entries { in_d, in_e, in_both };
  enum Change { smooth, abrupt };

  Place place;  ///< of the large rows
  Entries entries;
  Change change;
  double ratio;        ///< of the largest factor to the smallest, which is 1
  std::int64_t width;  ///< the rows that a slope or a step takes

  std::string name() const;
};

/// Multiplies the entries of a matrix. The seed serves Grading::at_random.
Matrix graded(Matrix matrix, const Grading& grading, std::uint64_t seed = 1);

/// Every place, choice of entries and kind of change.
std::vector<Grading> all_gradings(double ratio, std::int64_t width);

/// The radial equation of hydrogen, on a geometric grid from `least_radius` to 50. Its ground state is near -1/2.
Matrix hydrogen(std::int64_t n, double least_radius);

/// The second difference of order n - 1, behind a first row that a penalty of 1e12 holds at zero.
Matrix penalty_boundary(std::int64_t n);

/// The Jacobi matrix of the lognormal distribution, whose k-th moment is exp(k² / 2).
Matrix lognormal(std::int64_t n);

constexpr int covariance_order = 12;

/// A dense matrix: the correlations 2^-|i - j| between variables whose scales fall through nine decades.
std::vector<double> mixed_covariance();

struct GradedInput {
  std::string name;
  Matrix matrix;
  std::vector<long double> lowest;  ///< its first eigenvalues, to seven digits or more
};

/// Everyday problems whose wanted eigenvalues lie far below eps ‖T‖∞, or not far enough above it.
std::vector<GradedInput> graded_inputs();

}  // namespace brdc::test

#pragma once

// The peers, from whichever LAPACK the program is linked to. Each throws if INFO is not zero.

#include <cstdint>
#include <families/families.hpp>
#include <memory>
#include <string>
#include <vector>

namespace brdc::suites {

/// The name of the file that DSTERF was loaded from.
std::string lapack_library();

/// xSTERF: d becomes the eigenvalues, and e is destroyed.
void sterf(std::int64_t n, double* d, double* e);
void sterf(std::int64_t n, float* d, float* e);

/// DLASQ1: d becomes the singular values of the bidiagonal matrix, and e is destroyed.
void lasq1(families::Matrix<double>& bands);

/// DSTEBZ and its workspace, at its default tolerance of eps ‖T‖. A finer one would slow it down.
class Stebz {
 public:
  explicit Stebz(std::int64_t n);

  /// The `count` largest eigenvalues, ascending.
  std::vector<double> largest(const families::Matrix<double>& matrix, int count);

 private:
  int n_;
  std::vector<double> w_, work_;
  std::vector<int> blocks_, splits_, integer_work_;
};

/// The eigenvalues with the numbers from `begin` on, as many as w holds, and their vectors by columns. Both allocate
/// their workspace, as brdc does. Here the values come from DSTEBZ, and ascend only within a block.
void stein(const families::Matrix<double>& matrix, std::int64_t begin, std::vector<double>& w, double* vectors);
void stemr(families::Matrix<double> matrix, std::int64_t begin, std::vector<double>& w, double* vectors);

/// DSTEVX and its workspace for orders up to `capacity`, at its default tolerance.
class Stevx {
 public:
  explicit Stevx(std::int64_t capacity);

  /// The vectors lie `capacity` apart. A matrix of a usual scale stays as it is.
  void lowest(int n, double* d, double* e, int count, double* w, double* vectors);

 private:
  int capacity_;
  std::vector<double> w_, work_;
  std::vector<int> integer_work_, failures_;
};

/// LAPACK's internal divide and conquer for values alone, DLAED0 with ICOMPQ = 0, and its workspace.
class Laed0 {
 public:
  explicit Laed0(std::int64_t n);

  static double workspace_bytes(std::int64_t n);

  /// As sterf. Scales to norm 1 and back, as DSTEDC does around this routine.
  void solve(double* d, double* e);

 private:
  int n_;
  std::unique_ptr<double[]> work_;  // not initialised: what deflates never touches its pages
  std::vector<int> integer_work_;
};

}  // namespace brdc::suites

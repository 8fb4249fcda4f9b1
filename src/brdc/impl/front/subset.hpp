#pragma once

// The compiled functions behind subset.hpp, singular_values.hpp, eigenvectors.hpp and certificate.hpp.

#include <brdc/impl/front/capacity.hpp>
#include <brdc/impl/front/tridiagonal.hpp>
#include <brdc/options.hpp>

namespace brdc::impl {

/// Tests and benchmarks force one method; the public functions leave the choice to the library.
enum class SubsetMethod { cheaper, multisection, full_solve };

template <class Scalar, class Exec>
struct CompiledSubset {
  static Index bytes(const Exec& exec, const Capacity& capacity);

  /// The numbers of the eigenvalues in (lower, upper].
  static Range locate(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix, Scalar lower, Scalar upper);
  static void by_index(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix, Range wanted,
                       const StridedView<Scalar*>& w, SubsetMethod method = SubsetMethod::cheaper);
  static Index in_interval(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix, Scalar lower, Scalar upper,
                           const StridedView<Scalar*>& w);
  static void singular_values(const Exec& exec, const Tridiagonal<Scalar>& bands, const StridedView<Scalar*>& s);
};

template <class Scalar, class Exec>
struct CompiledVectors {
  static Index bytes(const Exec& exec, const Capacity& capacity);

  static void by_index(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix, Range wanted,
                       const StridedView<Scalar*>& w, const StridedView<Scalar**>& vectors);
  static Index in_interval(const Context<Exec>& context, const Tridiagonal<Scalar>& matrix, Scalar lower, Scalar upper,
                           const StridedView<Scalar*>& w, const StridedView<Scalar**>& vectors);
};

template <class Scalar, class Exec>
struct CompiledCertificate {
  static Certificate certify(const Exec& exec, const Tridiagonal<Scalar>& matrix, const StridedView<const Scalar*>& w,
                             Index samples, Range asked);
};

}  // namespace brdc::impl

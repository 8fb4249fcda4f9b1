#pragma once

// The canonical form of a matrix that comes without a full set of outputs.

#include <brdc/impl/front/arguments.hpp>

namespace brdc::impl {

template <class Scalar>
struct Tridiagonal {
  Index n = 0;
  Operand<const Scalar> d, e;
};

template <class Exec, class D, class E>
Tridiagonal<ScalarOf<D>> make_tridiagonal(const D& d, const E& e) {
  using Scalar = ScalarOf<D>;
  static_assert(std::is_same_v<Scalar, float> || std::is_same_v<Scalar, double>, "brdc: use float or double");
  check_off_diagonal_extent(extent(e), extent(d));
  return {extent(d), operand<const Scalar, Exec>(d), operand<const Scalar, Exec>(e)};
}

}  // namespace brdc::impl

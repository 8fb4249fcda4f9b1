#pragma once

#include <algorithm>
#include <brdc/impl/front/arguments.hpp>
#include <brdc/impl/front/subset.hpp>

namespace brdc {

/// Puts the singular values of a bidiagonal matrix into s, descending, each to a small relative error. `above` has
/// n - 1 entries, or n with the last one ignored. s may be `diagonal` itself.
template <class Exec, class Diagonal, class Above, class S>
void singular_values(const Exec& exec, const Diagonal& diagonal, const Above& above, const S& s) {
  using Scalar = impl::ScalarOf<Diagonal>;
  static_assert(impl::is_compiled_scalar<Scalar>, "brdc: diagonal must hold float or double");
  impl::check_plain_call<Exec>();
  const impl::Tridiagonal<Scalar> bands{impl::as_vector<impl::argument::Diagonal, const Scalar, Exec>(diagonal),
                                        impl::as_vector<impl::argument::Above, const Scalar, Exec>(above)};
  const auto values = impl::as_vector<impl::argument::S, Scalar, Exec>(s);
  const std::int64_t n = bands.order();
  if (impl::extent(bands.e) != n) impl::check_extent("above", impl::extent(bands.e), std::max<std::int64_t>(n - 1, 0));
  impl::check_extent("s", impl::extent(values), n);
  impl::check_outputs(impl::Output("s", values));
  impl::CompiledSubset<Scalar, Exec>::singular_values(exec, bands, values);
}

}  // namespace brdc

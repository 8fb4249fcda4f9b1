#pragma once

#include <algorithm>
#include <brdc/eigenvalues.hpp>
#include <brdc/impl/front/batch.hpp>
#include <brdc/impl/front/subset.hpp>
#include <brdc/impl/kokkos/allocations.hpp>
#include <memory>
#include <utility>

namespace brdc {

/// An execution space instance with a workspace. It takes the place of `exec` in the calls of eigenvalues.hpp,
/// periodic.hpp, subset.hpp, eigenvectors.hpp and batch.hpp, which then allocate nothing. It serves one call at a time.
template <class Scalar, class Exec = ExecutionSpace>
class Solver {
  static_assert(impl::is_compiled_scalar<Scalar>, "brdc: the Scalar of a Solver must be float or double");
  static_assert(impl::is_compiled_space<Exec>, "brdc: the Exec of a Solver must be a space that brdc is compiled for");

 public:
  /// `options` serve each call that names none.
  Solver(const Exec& exec, const Capacity& capacity, Options options = {})
      : exec_(exec),
        capacity_(impl::checked_capacity(capacity)),
        options_(std::move(options)),
        bytes_(workspace_bytes(exec, capacity, options_)),
        memory_(impl::on_usable_space(exec, [&](const auto& space) { return allocate(space, bytes_); })) {}

  /// For all eigenvalues and the boundary rows of one matrix of order up to n.
  Solver(const Exec& exec, std::int64_t n, Options options = {}) : Solver(exec, Capacity{n}, std::move(options)) {}

  // A copy would share the workspace.
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  Solver(Solver&&) noexcept = default;
  Solver& operator=(Solver&&) noexcept = default;
  ~Solver() = default;

  /// Exactly what the constructor allocates. Subsets and batches keep some of it for each thread of `exec`.
  static std::size_t workspace_bytes(const Exec& exec, const Capacity& capacity, const Options& options = {}) {
    const Capacity whole = impl::checked_capacity(capacity);
    return std::max({impl::CompiledSolver<Scalar, Exec>::bytes(whole, options.sums),
                     impl::CompiledSubset<Scalar, Exec>::bytes(exec, whole),
                     impl::CompiledVectors<Scalar, Exec>::bytes(exec, whole),
                     impl::CompiledBatch<Scalar, Exec>::bytes(exec, whole, options.sums)});
  }

  static std::size_t workspace_bytes(std::int64_t n, const Options& options = {}) {
    return impl::CompiledSolver<Scalar, Exec>::bytes(impl::checked_capacity({n}), options.sums);
  }

  template <class D, class E, class W>
  Statistics eigenvalues(const D& d, const E& e, const W& w) {
    return brdc::eigenvalues(*this, d, e, w, options_);
  }

  template <class D, class E, class W, class First, class Last>
  Statistics boundary_rows(const D& d, const E& e, const W& w, const First& first, const Last& last) {
    return brdc::boundary_rows(*this, d, e, w, first, last, options_);
  }

 private:
  friend struct impl::Site<Solver>;

  template <class Space>
  static std::shared_ptr<std::byte> allocate(const Space& space, std::size_t bytes) {
    const auto heap = std::make_shared<impl::Heap<Space>>();
    return {heap, heap->allocate(space, "brdc::solver::workspace", bytes)};
  }

  Exec exec_;
  Capacity capacity_;
  Options options_;
  std::size_t bytes_;
  std::shared_ptr<std::byte> memory_;
};

}  // namespace brdc

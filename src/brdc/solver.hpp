#pragma once

#include <brdc/impl/front/arguments.hpp>
#include <utility>

namespace brdc {

/// Owns the workspace for matrices of order up to n, so that its solves allocate nothing. The member functions are
/// those of eigenvalues.hpp. One Solver serves one call at a time.
template <class Scalar, class Exec = ExecutionSpace>
class Solver {
 public:
  Solver(const Exec& exec, std::int64_t n, Options options = {})
      : exec_(exec),
        workspace_(Library::allocate(exec, impl::Extents{n})),
        capacity_(n),
        options_(std::move(options)) {}

  // A copy would share the workspace.
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  Solver(Solver&&) noexcept = default;
  Solver& operator=(Solver&&) noexcept = default;
  ~Solver() = default;

  /// Exactly what the constructor allocates.
  static std::size_t workspace_bytes(std::int64_t n) { return Library::workspace_bytes(impl::Extents{n}); }

  template <class D, class E, class W>
  Statistics eigenvalues(const D& d, const E& e, const W& w) {
    return solve(impl::make_problem<Exec>(d, e, w));
  }

  template <class D, class E, class W, class First, class Last>
  Statistics boundary_rows(const D& d, const E& e, const W& w, const First& first, const Last& last) {
    return solve(impl::with_boundary_rows<Exec>(impl::make_problem<Exec>(d, e, w), w, first, last));
  }

 private:
  using Library = impl::CompiledSolver<Scalar, Exec>;

  Statistics solve(const impl::Problem<Scalar>& problem) {
    impl::check_capacity(problem.extents.rows, capacity_);
    return Library::solve(exec_, problem, options_, workspace_.get());
  }

  Exec exec_;
  std::shared_ptr<const impl::Workspace<Scalar>> workspace_;
  std::int64_t capacity_;
  Options options_;
};

}  // namespace brdc

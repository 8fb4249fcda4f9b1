#pragma once

#include <brdc/impl/front/arguments.hpp>
#include <utility>

namespace brdc {

/// Owns the workspace for matrices of order up to n, so that its solves allocate nothing. The member functions are
/// those of eigenvalues.hpp. One Solver serves one call at a time.
template <class Scalar, class Exec = ExecutionSpace>
class Solver {
  static_assert(impl::is_compiled_scalar<Scalar>, "brdc: the Scalar of a Solver must be float or double");
  static_assert(impl::is_compiled_space<Exec>, "brdc: the Exec of a Solver must be a space that brdc is compiled for");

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
    return solve(problem_of(d, e, w));
  }

  template <class D, class E, class W, class First, class Last>
  Statistics boundary_rows(const D& d, const E& e, const W& w, const First& first, const Last& last) {
    return solve(impl::with_boundary_rows<Exec>(problem_of(d, e, w), w, first, last));
  }

 private:
  using Library = impl::CompiledSolver<Scalar, Exec>;

  template <class D, class E, class W>
  static impl::Problem<Scalar> problem_of(const D& d, const E& e, const W& w) {
    return impl::make_problem<Exec>(impl::as_vector<impl::argument::D, const Scalar, Exec>(d), e, w);
  }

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

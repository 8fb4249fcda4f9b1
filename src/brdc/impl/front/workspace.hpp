#pragma once

#include <brdc/impl/front/buffer.hpp>
#include <brdc/impl/front/problem.hpp>

namespace brdc::impl {

/// The one allocation of a solve, and the instance that works on it.
template <class Scalar, class Exec>
class OwnedWorkspace {
  using Library = Compiled<Scalar, KernelSpace<Exec>>;

 public:
  static std::size_t bytes(const Extents& extents) { return Library::workspace_bytes(extents); }

  OwnedWorkspace(const Exec& exec, const Extents& extents)
      : exec_(exec), buffer_(exec, "brdc::solver::workspace", bytes(extents)) {}

  Statistics solve(const Problem<Scalar>& problem, const Options& options) const {
    return Library::solve(executor_of(exec_), problem, options, buffer_.slice());
  }

 private:
  Exec exec_;
  Buffer<std::byte, Exec> buffer_;
};

template <class Exec, class Scalar>
Statistics solve_once(const Exec& exec, const Problem<Scalar>& problem, const Options& options) {
  return OwnedWorkspace<Scalar, Exec>(exec, problem.extents).solve(problem, options);
}

}  // namespace brdc::impl

#pragma once

// Memory that compiled code takes for the length of one call.

#include <brdc/impl/front/buffer.hpp>
#include <brdc/impl/front/problem.hpp>
#include <brdc/impl/kokkos/launcher.hpp>
#include <memory>

namespace brdc::impl {

/// A Buffer for whichever the Executor stands for, an instance or the calling thread.
template <class T, class Space>
class Scratch {
 public:
  Scratch(Executor<Space> executor, const char* label, Index size) {
    const auto entries = static_cast<std::size_t>(size);
    if (executor.instance) {
      of_instance_ = std::make_unique<Buffer<T, Space>>(*executor.instance, label, entries);
    } else {
      of_thread_ = std::make_unique<Buffer<T, CallingThread>>(CallingThread{}, label, entries);
    }
  }

  Slice<T> slice() const { return of_instance_ ? of_instance_->slice() : of_thread_->slice(); }

 private:
  std::unique_ptr<Buffer<T, Space>> of_instance_;
  std::unique_ptr<Buffer<T, CallingThread>> of_thread_;
};

template <class T>
struct Assign {
  T* target;
  T value;

  KOKKOS_FUNCTION void operator()(Index /*item*/) const { *target = value; }
};

/// A few counters that kernels update and the host reads.
template <class T, class Space>
class Tally {
 public:
  Tally(Executor<Space> executor, const char* label, const T& start)
      : launcher_(executor), scratch_(executor, label, 1) {
    launcher_.for_each(label, 1, Assign<T>{data(), start});
  }

  T* data() const { return scratch_.slice().data; }
  T read() const { return launcher_.read(data()); }

 private:
  Launcher<Space> launcher_;
  Scratch<T, Space> scratch_;
};

template <class Scalar, class Space>
void solve_in_scratch(Executor<Space> executor, const Problem<Scalar>& problem) {
  using Library = Compiled<Scalar, Space>;
  const auto bytes = static_cast<Index>(Library::workspace_bytes(problem.extents));
  const Scratch<std::byte, Space> workspace(executor, "brdc::solver::workspace", bytes);
  Library::solve(executor, problem, Options{}, workspace.slice());
}

}  // namespace brdc::impl

#pragma once

#include <brdc/error.hpp>
#include <brdc/impl/front/capacity.hpp>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

namespace brdc::impl {

[[noreturn]] inline void throw_out_of_memory(std::size_t bytes) {
  throw Error(ErrorCode::out_of_memory, "cannot allocate a workspace of " + std::to_string(bytes) + " bytes");
}

/// Owns labelled Views in the memory of Exec. They are not initialised, so pages that no kernel needs cost nothing.
template <class Exec>
class Heap {
 public:
  std::byte* allocate(const Exec& exec, const char* label, std::size_t bytes) {
    try {
      views_.emplace_back(Kokkos::view_alloc(exec, std::string(label), Kokkos::WithoutInitializing), bytes);
    } catch (const std::exception&) {
      throw_out_of_memory(bytes);
    }
    return views_.back().data();
  }

 private:
  // To free a View of structs, Kokkos 3 would launch a kernel on the default instance.
  std::vector<Kokkos::View<std::byte*, typename Exec::memory_space>> views_;
};

/// Plain memory, because a managed View would need an initialised Kokkos.
template <>
class Heap<CallingThread> {
 public:
  Heap() = default;
  Heap(const Heap&) = delete;
  Heap& operator=(const Heap&) = delete;
  ~Heap() {
    while (newest_) std::free(std::exchange(newest_, *static_cast<void**>(newest_)));
  }

  /// Each block starts with a link to the one before.
  std::byte* allocate(CallingThread /*exec*/, const char* /*label*/, std::size_t bytes) {
    auto* block = static_cast<std::byte*>(std::malloc(bytes + Arena::line));
    if (!block) throw_out_of_memory(bytes);
    *reinterpret_cast<void**>(block) = std::exchange(newest_, block);
    return block + Arena::line - reinterpret_cast<std::uintptr_t>(block) % Arena::line;
  }

 private:
  void* newest_ = nullptr;
};

/// Hands out unmanaged Views that live as long as it does: from a Solver's memory if there is one, or else from the
/// heap.
template <class Exec>
class Allocations {
 public:
  explicit Allocations(const Exec& exec, Arena arena = {}) : exec_(exec), arena_(arena) {}
  explicit Allocations(const Context<Exec>& context) : Allocations(context.exec, context.arena) {}

  template <class T>
  View<T*> add(const char* label, Index size) {
    if (size == 0) return {};
    if (!arena_.capacity) return view_of(reinterpret_cast<T*>(heap_.allocate(exec_, label, size * sizeof(T))), size);
    const std::size_t bytes = Arena::bytes_for<T>(size);
    if (bytes > arena_.bytes) throw_out_of_memory(bytes);
    arena_.bytes -= bytes;
    return view_of(reinterpret_cast<T*>(std::exchange(arena_.next, arena_.next + bytes)), size);
  }

  const Exec& exec() const { return exec_; }

  /// For a function that allocates more while these Views live.
  Context<Exec> rest() const { return {exec_, arena_}; }

 private:
  Exec exec_;
  Arena arena_;
  Heap<Exec> heap_;
};

}  // namespace brdc::impl

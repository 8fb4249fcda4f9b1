#pragma once

#include <brdc/error.hpp>
#include <brdc/impl/kokkos/spaces.hpp>
#include <brdc/impl/kokkos/view.hpp>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

namespace brdc::impl {

[[noreturn]] inline void throw_out_of_memory(std::size_t bytes) {
  throw Error(ErrorCode::out_of_memory, "cannot allocate a workspace of " + std::to_string(bytes) + " bytes");
}

/// Owns labelled Views in the memory of Exec, and hands out unmanaged ones. They are not initialised, so pages that no
/// kernel needs cost nothing.
template <class Exec>
class Allocations {
 public:
  explicit Allocations(const Exec& exec) : exec_(exec) {}

  template <class T>
  View<T*> add(const char* label, Index size) {
    if (size == 0) return {};
    const std::size_t bytes = size * sizeof(T);
    try {
      views_.emplace_back(Kokkos::view_alloc(exec_, std::string(label), Kokkos::WithoutInitializing), bytes);
    } catch (const std::exception&) {
      throw_out_of_memory(bytes);
    }
    return view_of(reinterpret_cast<T*>(views_.back().data()), size);
  }

 private:
  Exec exec_;
  // To free a View of structs, Kokkos 3 would launch a kernel on the default instance.
  std::vector<Kokkos::View<std::byte*, typename Exec::memory_space>> views_;
};

/// Plain memory, because a managed View would need an initialised Kokkos.
template <>
class Allocations<CallingThread> {
 public:
  explicit Allocations(CallingThread /*exec*/) {}
  Allocations(const Allocations&) = delete;
  Allocations& operator=(const Allocations&) = delete;
  ~Allocations() {
    while (newest_) std::free(std::exchange(newest_, *static_cast<void**>(newest_)));
  }

  /// Each block starts with a link to the one before, and its entries start on a cache line.
  template <class T>
  View<T*> add(const char* /*label*/, Index size) {
    constexpr std::size_t line = 64;
    auto* block = static_cast<std::byte*>(std::malloc(size * sizeof(T) + line));
    if (!block) throw_out_of_memory(size * sizeof(T));
    *reinterpret_cast<void**>(block) = std::exchange(newest_, block);
    return view_of(reinterpret_cast<T*>(block + line - reinterpret_cast<std::uintptr_t>(block) % line), size);
  }

 private:
  void* newest_ = nullptr;
};

}  // namespace brdc::impl

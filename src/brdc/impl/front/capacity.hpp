#pragma once

// The memory of a Solver as a call sees it.

#include <brdc/impl/kokkos/spaces.hpp>
#include <brdc/impl/kokkos/view.hpp>
#include <brdc/options.hpp>
#include <cstddef>

namespace brdc::impl {

/// What is left of that memory. It is passed by value, so what a function takes is free again when it returns.
struct Arena {
  static constexpr Index line = 64;  ///< each array starts on a cache line

  std::byte* next = nullptr;
  std::size_t bytes = 0;
  const Capacity* capacity = nullptr;  ///< null without a Solver, where a call allocates for itself

  template <class T>
  static constexpr Index bytes_for(Index count) {
    return (count * static_cast<Index>(sizeof(T)) + line - 1) / line * line;
  }

  /// Throws if the capacity falls short of `needs`.
  void require(const Capacity& needs) const {
    if (capacity) check_capacity(needs, *capacity);
  }

 private:
  static void check_capacity(const Capacity& needs, const Capacity& given);
};

/// With its defaults filled in. Throws unless it is one for which a workspace can be addressed.
Capacity checked_capacity(Capacity capacity);

/// Where a call launches and allocates.
template <class Exec>
struct Context {
  const Exec& exec;
  Arena arena;
};

/// Returns call(context), on the calling thread where a host space cannot be used.
template <class Exec, class Call>
auto in_usable_context(const Context<Exec>& context, const Call& call) {
  return on_usable_space(context.exec, [&](const auto& space) {
    return call(Context<std::decay_t<decltype(space)>>{space, context.arena});
  });
}

}  // namespace brdc::impl

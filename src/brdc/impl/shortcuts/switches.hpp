#pragma once

// A shortcut only saves time: without any, the solver is complete and keeps its bound. Each is a function try_x in this
// folder, which the solver calls from one line. The benchmark suite `shortcuts` measures what each one gains.

#include <brdc/impl/kokkos/macros.hpp>

namespace brdc::impl {

enum class Shortcut { estimates, lone_leaf, light_poles, narrowed_field, half_tile, prefetch, matrix_per_lane };

/// A set of them. It starts full.
struct Shortcuts {
  unsigned bits = ~0U;

  static BRDC_INLINE Shortcuts none() { return {0}; }
  static BRDC_INLINE unsigned bit_of(Shortcut one) { return 1U << static_cast<unsigned>(one); }

  BRDC_INLINE bool has(Shortcut one) const { return (bits & bit_of(one)) != 0; }
  BRDC_INLINE Shortcuts without(Shortcut one) const { return {bits & ~bit_of(one)}; }
};

/// The shortcuts that a solve may take, and where it notes those that it has taken.
struct Switches {
  Shortcuts allowed = Shortcuts::none();
  Shortcuts* taken = nullptr;

  BRDC_INLINE void note(Shortcut one) const {
    // The plain read spares most calls the exclusive cache line.
    if ((*static_cast<volatile unsigned*>(&taken->bits) & Shortcuts::bit_of(one)) == 0)
      Kokkos::atomic_fetch_or(&taken->bits, Shortcuts::bit_of(one));
  }
};

}  // namespace brdc::impl

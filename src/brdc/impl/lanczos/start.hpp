#pragma once

// Random start vectors. An entry depends on its global row alone, not on how threads or processes share the rows.

#include <brdc/impl/kokkos/launch.hpp>
#include <cstdint>

namespace brdc::impl::lanczos {

enum class Entries {
  uniform,  ///< in (-1, 1). Signs alone are too often orthogonal to an eigenvector such as (1, -1, 0, ...)
  signs,    ///< 1 or -1, which estimate a trace with the least variance
};

/// Number `position` of the SplitMix64 sequence that starts from `seed`.
KOKKOS_INLINE_FUNCTION std::uint64_t random_bits(std::uint64_t seed, std::uint64_t position) {
  std::uint64_t bits = seed + (position + 1) * 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

template <class Vector>
struct FillStart {
  Vector start;
  Entries entries;
  std::uint64_t seed;
  std::int64_t first_row;

  KOKKOS_FUNCTION void operator()(std::int64_t i) const {
    // Odd multiples of 2^-52, so never zero.
    const double uniform = static_cast<double>((random_bits(seed, first_row + i) >> 11) | 1) * 0x1p-52 - 1;
    const double sign = uniform < 0 ? -1 : 1;
    start(i) = static_cast<typename Vector::value_type>(entries == Entries::signs ? sign : uniform);
  }
};

template <class Exec, class Vector>
void fill_start(const Exec& exec, const Vector& start, Entries entries, std::uint64_t seed, std::int64_t first_row) {
  const Kokkos::RangePolicy<Exec, Kokkos::IndexType<std::int64_t>> rows(exec, 0, start.extent(0));
  parallel_for("brdc::lanczos::start", rows, FillStart<Vector>{start, entries, seed, first_row});
}

}  // namespace brdc::impl::lanczos

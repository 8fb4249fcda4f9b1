#pragma once

#include <brdc/impl/kokkos/macros.hpp>
#include <cstdint>

namespace brdc::impl {

using Index = std::int64_t;

/// Contiguous entries of a View. Unlike a subview it costs nothing to make, which matters in a merge of ten rows.
/// It checks its bounds when Kokkos does.
template <class T>
struct Slice {
  T* data = nullptr;
  Index size = 0;

  /// The address of `count` entries from `begin`.
  BRDC_INLINE T* at(Index begin, [[maybe_unused]] Index count) const {
#ifdef KOKKOS_ENABLE_DEBUG_BOUNDS_CHECK
    if (begin < 0 || count < 0 || begin + count > size) Kokkos::abort("brdc: an index is outside its Slice");
#endif
    return data + begin;
  }

  BRDC_INLINE T& operator[](Index i) const { return *at(i, 1); }
  BRDC_INLINE Slice part(Index begin, Index count) const { return {at(begin, count), count}; }
};

struct Range {
  Index begin = 0;
  Index end = 0;

  BRDC_INLINE Index size() const { return end - begin; }
  BRDC_INLINE bool contains(Index i) const { return begin <= i && i < end; }
};

}  // namespace brdc::impl

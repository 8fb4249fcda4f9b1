#pragma once

#include <brdc/impl/kokkos/macros.hpp>
#include <cstdint>

namespace brdc::impl {

using Index = std::int64_t;

/// What kernels take. It counts no references and needs no initialised Kokkos, and one type serves every memory space.
template <class Data, class Layout = Kokkos::LayoutRight>
using View = Kokkos::View<Data, Layout, Kokkos::AnonymousSpace, Kokkos::MemoryTraits<Kokkos::Unmanaged>>;

template <class Data>
using StridedView = View<Data, Kokkos::LayoutStride>;

struct Range {
  Index begin = 0;
  Index end = 0;

  KOKKOS_FORCEINLINE_FUNCTION Index size() const { return end - begin; }
  KOKKOS_FORCEINLINE_FUNCTION bool contains(Index i) const { return begin <= i && i < end; }
  KOKKOS_FORCEINLINE_FUNCTION Kokkos::pair<Index, Index> pair() const { return {begin, end}; }
};

/// Signed, like every index here.
template <class AnyView>
KOKKOS_FORCEINLINE_FUNCTION Index extent(const AnyView& view, int dimension = 0) {
  return static_cast<Index>(view.extent(dimension));
}

/// Given a bare extent, Kokkos 3 would build a label for each such View.
template <class T>
KOKKOS_FORCEINLINE_FUNCTION View<T*> view_of(T* data, Index size) {
  return View<T*>(data, Kokkos::LayoutRight(size));
}

template <class T>
KOKKOS_FORCEINLINE_FUNCTION StridedView<T*> strided_view_of(T* data, std::size_t size, std::size_t stride) {
  return StridedView<T*>(data, Kokkos::LayoutStride(size, stride));
}

/// Kokkos::subview, with a result of the same type.
template <class T, class Layout>
KOKKOS_FORCEINLINE_FUNCTION View<T*, Layout> subview_of(const View<T*, Layout>& view, Range range) {
  return View<T*, Layout>(view, range.pair());
}

/// Asks a host's cache for these bytes. Unless it is inlined at once, GCC takes the call for one without an effect.
KOKKOS_FORCEINLINE_FUNCTION void prefetch([[maybe_unused]] const void* data, [[maybe_unused]] int bytes) {
#ifndef BRDC_DEVICE_PASS
  constexpr int line = 64;
  for (int k = 0; k < bytes; k += line) __builtin_prefetch(static_cast<const char*>(data) + k);
  __builtin_prefetch(static_cast<const char*>(data) + bytes - 1);
#endif
}

}  // namespace brdc::impl

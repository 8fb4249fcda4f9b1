#pragma once

#include <brdc/impl/kokkos/view.hpp>
#include <cstring>
#include <type_traits>

namespace brdc::impl {

/// A caller's View of any integer type, so that one compiled kernel serves them all.
struct Integers {
  const char* data = nullptr;
  Index size = 0, stride = 0;  ///< the stride in bytes
  int bytes = 0;               ///< of an entry; 0 if the caller gave no View
  bool is_signed = true;

  template <class T>
  static Integers of(const StridedView<const T*>& view) {
    static_assert(sizeof(T) <= sizeof(Index));
    return {reinterpret_cast<const char*>(view.data()), extent(view), static_cast<Index>(view.stride(0) * sizeof(T)),
            sizeof(T), std::is_signed_v<T>};
  }

  BRDC_INLINE bool exist() const { return bytes > 0; }

  /// An entry beyond the range of an Index comes out negative, which no caller accepts.
  BRDC_INLINE Index operator()(Index i) const {
    if (bytes == 1) return is_signed ? entry<std::int8_t>(i) : entry<std::uint8_t>(i);
    if (bytes == 2) return is_signed ? entry<std::int16_t>(i) : entry<std::uint16_t>(i);
    if (bytes == 4) return is_signed ? entry<std::int32_t>(i) : entry<std::uint32_t>(i);
    return entry<Index>(i);
  }

 private:
  template <class T>
  BRDC_INLINE Index entry(Index i) const {
    T value;
    memcpy(&value, data + i * stride, sizeof(T));
    return value;
  }
};

}  // namespace brdc::impl

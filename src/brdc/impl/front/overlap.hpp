#pragma once

// The check that no two entries of the outputs of a call have one address.

#include <brdc/impl/kokkos/view.hpp>

namespace brdc::impl {

/// Where the entries of an output lie, counted in entries from the start of memory.
struct Output {
  static constexpr int most_axes = 3;

  struct Axis {
    Index extent = 1, stride = 0;
  };

  template <class AnyView>
  Output(const char* argument_name, const AnyView& view)
      : name(argument_name),
        start(
            static_cast<Index>(reinterpret_cast<std::uintptr_t>(view.data()) / sizeof(typename AnyView::value_type))) {
    for (int k = 0; k < static_cast<int>(AnyView::rank); ++k)
      axes[k] = {extent(view, k), static_cast<Index>(view.stride(k))};
  }

  const char* name;
  Index start;
  Axis axes[most_axes];
};

void check_apart(const Output* begin, const Output* end);

/// Throws if two entries of these Views, which hold one scalar type, have the same address. An output may overlap an
/// input, because outputs are written last.
template <class... Outputs>
void check_outputs(const Outputs&... outputs) {
  const Output all[] = {outputs...};
  check_apart(all, all + sizeof...(outputs));
}

}  // namespace brdc::impl

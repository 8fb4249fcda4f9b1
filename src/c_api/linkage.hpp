#pragma once

namespace brdc::c_api {

/// Whether the copy of Kokkos that holds `function` serves this library alone: it is linked into it, or it is a shared
/// library that nothing else in the process asks for.
bool is_private_kokkos(const void* function);

}  // namespace brdc::c_api

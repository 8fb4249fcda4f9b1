#include "linkage.hpp"

#include <dlfcn.h>
#ifdef __ELF__
#include <link.h>
#endif

#include <string_view>

namespace brdc::c_api {
namespace {

Dl_info library_of(const void* address) {
  Dl_info library{"", nullptr, nullptr, nullptr};
  dladdr(address, &library);
  return library;
}

Dl_info this_library() { return library_of(reinterpret_cast<const void*>(&is_private_kokkos)); }

bool file_name_contains(std::string_view path, std::string_view part) {
  return path.find(part, path.rfind('/') + 1) != std::string_view::npos;
}

#ifdef __ELF__
// NOLINTBEGIN(performance-no-int-to-ptr): ELF gives addresses as integers
bool needs_kokkos(const ElfW(Dyn) * entries, ElfW(Addr) base) {
  ElfW(Addr) names = 0;
  for (const auto* entry = entries; entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag == DT_STRTAB) names = entry->d_un.d_ptr;
  }
  if (names < base) names += base;  // not every loader relocates it
  for (const auto* entry = entries; entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag != DT_NEEDED) continue;
    if (file_name_contains(reinterpret_cast<const char*>(names + entry->d_un.d_val), "kokkoscore")) return true;
  }
  return false;
}

int is_other_user(dl_phdr_info* object, std::size_t /*size*/, void* /*data*/) {
  const std::string_view path = object->dlpi_name;
  if (file_name_contains(path, "libbrdc_c") || file_name_contains(path, "libkokkos")) return 0;
  for (int k = 0; k < object->dlpi_phnum; ++k) {
    const auto& segment = object->dlpi_phdr[k];
    if (segment.p_type != PT_DYNAMIC) continue;
    return needs_kokkos(reinterpret_cast<const ElfW(Dyn)*>(object->dlpi_addr + segment.p_vaddr), object->dlpi_addr);
  }
  return 0;
}
// NOLINTEND(performance-no-int-to-ptr)

bool others_need_kokkos() { return dl_iterate_phdr(is_other_user, nullptr) != 0; }
#else
bool others_need_kokkos() { return true; }
#endif

}  // namespace

bool is_private_kokkos(const void* function) {
  const Dl_info holder = library_of(function);
  if (holder.dli_fbase == this_library().dli_fbase) return true;
  return file_name_contains(holder.dli_fname, "kokkoscore") && !others_need_kokkos();
}

}  // namespace brdc::c_api

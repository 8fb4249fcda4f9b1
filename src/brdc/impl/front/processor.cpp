#include <brdc/error.hpp>
#include <brdc/impl/front/processor.hpp>
#include <brdc/impl/kokkos/macros.hpp>

namespace brdc::impl {
namespace {

const char* missing_extension() {
#if defined(__x86_64__) && !defined(BRDC_DEVICE_PASS)
  __builtin_cpu_init();
  const bool* is_used = kernels_use_extension;
#define BRDC_CHECK(macro, name) \
  if (*is_used++ && !__builtin_cpu_supports(name)) return name;
  BRDC_IMPL_FOR_EACH_EXTENSION(BRDC_CHECK)
#undef BRDC_CHECK
#endif
  return nullptr;
}

}  // namespace

void check_processor() {
  static const char* const missing = missing_extension();
  if (!missing) return;
  throw Error(ErrorCode::launch_failed, std::string("this brdc was built for a processor with ") + missing +
                                            ", which this one lacks: build it here, or with BRDC_NATIVE=OFF");
}

}  // namespace brdc::impl

#include <brdc/impl/sturm/enclosure.hpp>
#include <brdc/impl/sturm/selection.hpp>

namespace brdc::impl {

#define BRDC_INSTANTIATE(Space)                      \
  template struct CompiledSubset<float, Space>;      \
  template struct CompiledSubset<double, Space>;     \
  template struct CompiledCertificate<float, Space>; \
  template struct CompiledCertificate<double, Space>;
BRDC_IMPL_FOR_EACH_SPACE(BRDC_INSTANTIATE)
#undef BRDC_INSTANTIATE

}  // namespace brdc::impl

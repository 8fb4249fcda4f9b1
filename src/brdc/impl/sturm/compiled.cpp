#include <brdc/impl/sturm/certificate.hpp>
#include <brdc/impl/sturm/golub_kahan.hpp>
#include <brdc/impl/sturm/selection.hpp>

namespace brdc::impl {

#define BRDC_INSTANTIATE(Exec)                      \
  template struct CompiledSubset<float, Exec>;      \
  template struct CompiledSubset<double, Exec>;     \
  template struct CompiledCertificate<float, Exec>; \
  template struct CompiledCertificate<double, Exec>;
BRDC_IMPL_FOR_EACH_SPACE(BRDC_INSTANTIATE)
#undef BRDC_INSTANTIATE

}  // namespace brdc::impl

#include <brdc/impl/driver/ring.hpp>

namespace brdc::impl {

#define BRDC_INSTANTIATE(Space) template struct CompiledSolver<double, Space>;
BRDC_IMPL_FOR_EACH_SPACE(BRDC_INSTANTIATE)
#undef BRDC_INSTANTIATE

}  // namespace brdc::impl

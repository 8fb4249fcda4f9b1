// What the flags of the kernels imply.

#include <brdc/impl/front/processor.hpp>
#include <brdc/impl/simd/simd.hpp>

namespace brdc::impl {

// A compiler defines such a macro as 1, or not at all.
#define BRDC_TEXT(tokens) #tokens
#define BRDC_IS_DEFINED(macro, name) (BRDC_TEXT(macro)[0] == '1'),
const bool kernels_use_extension[] = {BRDC_IMPL_FOR_EACH_EXTENSION(BRDC_IS_DEFINED)};

const int simd_bits = 8 * register_bytes;

}  // namespace brdc::impl

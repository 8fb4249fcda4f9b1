// The exported functions, each of which turns an exception into a status.

#include <brdc/brdc.h>

#include <cstdio>

#include "functions.hpp"
#include "rules.hpp"
#include "spectra.hpp"
#include "subsets.hpp"

namespace brdc::c_api {
namespace {

static_assert(BRDC_INVALID_ARGUMENT == static_cast<int>(ErrorCode::invalid_argument) &&
              BRDC_NOT_FINITE == static_cast<int>(ErrorCode::not_finite) &&
              BRDC_OVERFLOW == static_cast<int>(ErrorCode::overflow) &&
              BRDC_NO_CONVERGENCE == static_cast<int>(ErrorCode::no_convergence) &&
              BRDC_OUT_OF_MEMORY == static_cast<int>(ErrorCode::out_of_memory) &&
              BRDC_LAUNCH_FAILED == static_cast<int>(ErrorCode::launch_failed));

// A plain array needs no memory when there is none, and no destructor that a late call could outlive.
thread_local char latest_failure[256];

int fail(int status, const char* message) {
  std::snprintf(latest_failure, sizeof(latest_failure), "%s", message);
  return status;
}

template <class Call>
int status_of(const Call& call) noexcept {
  try {
    impl::check_processor();
    call();
    return BRDC_SUCCESS;
  } catch (const Error& error) {
    return fail(static_cast<int>(error.code()), error.what());
  } catch (const std::bad_alloc&) {
    return fail(BRDC_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return fail(BRDC_INTERNAL_ERROR, error.what());
  }
}

}  // namespace
}  // namespace brdc::c_api

// A copy for one instruction set has names of its own, to which forward.cpp passes each call.
#ifdef BRDC_TUNED_COPY
#define BRDC_EXPORTED(name) brdc_tuned_##name
#else
#define BRDC_EXPORTED(name) brdc_##name
#endif

// NOLINTBEGIN(bugprone-macro-parentheses): the lists bring their own
#define BRDC_DEFINE(name, suffix, parameters, arguments)                 \
  extern "C" int BRDC_EXPORTED(name##_##suffix) parameters {             \
    return brdc::c_api::status_of([&] { brdc::c_api::name arguments; }); \
  }

// NOLINTEND(bugprone-macro-parentheses)

BRDC_DEFINE_ALL(double, f64)
BRDC_DEFINE_ALL(float, f32)

extern "C" const char* BRDC_EXPORTED(error_message)() { return brdc::c_api::latest_failure; }

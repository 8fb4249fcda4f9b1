// All of libbrdc_c in a build with several instruction sets. The loader picks a copy of libbrdc_c_tuned, also for a
// program that opens libbrdc_c by its path. An ELF filter would need no such code, but glibc cannot unwind an
// exception through one that dlopen has loaded.

#include <brdc/brdc.h>

#include "functions.hpp"

#define BRDC_DEFINE(name, suffix, parameters, arguments)  \
  extern "C" int brdc_tuned_##name##_##suffix parameters; \
  int brdc_##name##_##suffix parameters { return brdc_tuned_##name##_##suffix arguments; }

BRDC_DEFINE_ALL(double, f64)
BRDC_DEFINE_ALL(float, f32)

extern "C" const char* brdc_tuned_error_message();
const char* brdc_error_message() { return brdc_tuned_error_message(); }

#pragma once

// What a reader needs to know about where a figure was taken.

#include <string>

namespace brdc::suites {

std::string commit();

std::string compiler();

std::string processor();

}  // namespace brdc::suites

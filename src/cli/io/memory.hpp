#pragma once

#include <string>

namespace brdc::io {

// Byte counts are doubles here, because a size that a file claims may overflow any integer.

/// The most that this process could still allocate and use: the least of what the machine has, its control group
/// allows and its resource limits leave.
double memory_limit();

/// Such as "1.5 GiB".
std::string format_bytes(double bytes);

/// The cause of a refusal: `what` needs more than there is.
std::string describe_shortage(const std::string& what, double needed, double limit);

/// Throws io::Error if `what` needs more than memory_limit().
void require_memory(const std::string& what, double needed);

}  // namespace brdc::io

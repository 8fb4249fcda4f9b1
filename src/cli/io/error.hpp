#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <system_error>

namespace brdc::io {

/// A fault of a file or of the machine, with a message that is fit for the user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Reports the system call that has just failed.
[[noreturn]] inline void throw_system_error(const char* action, const std::string& name) {
  const int code = errno;
  throw Error(name + ": cannot " + action + ": " + std::generic_category().message(code));
}

}  // namespace brdc::io

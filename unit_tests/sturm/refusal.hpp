#pragma once

#include <gtest/gtest.h>

#include <brdc/error.hpp>
#include <string>

namespace brdc::test {

/// Whether the call throws an Error with this code, whose message contains `phrase`.
template <class Call>
testing::AssertionResult is_refused(const Call& call, ErrorCode code, const std::string& phrase) {
  try {
    call();
  } catch (const Error& error) {
    const std::string message = error.what();
    if (error.code() == code && message.find(phrase) != std::string::npos) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "code " << static_cast<int>(error.code()) << ": " << message;
  }
  return testing::AssertionFailure() << "nothing was thrown";
}

}  // namespace brdc::test

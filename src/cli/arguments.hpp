#pragma once

#include <cli/request.hpp>
#include <variant>

namespace brdc::cli {

enum class ExitStatus { success = 0, failure = 1, bad_usage = 2 };

/// Gives a status if there is nothing left to do, because it has printed the help, the version or a mistake.
std::variant<Request, ExitStatus> parse_arguments(int argc, const char* const* argv);

}  // namespace brdc::cli

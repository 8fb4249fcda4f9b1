#pragma once

#include <cli/io/bands.hpp>
#include <cli/io/lines.hpp>

namespace brdc::io {

bool is_matrix_market_banner(std::string_view line);

/// Reads what follows the banner, which is the line `first`.
Bands read_matrix_market(const Input& input, Lines& lines, const Line& first);

}  // namespace brdc::io

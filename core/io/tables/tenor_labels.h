#pragma once

// Recognizes the many ways in which data sources label a Treasury tenor.

#include <optional>
#include <string_view>

namespace plumb {

/// Returns the tenor in years of a label such as "3M", "3 Mo", "20-year", "CMT_1Y", "DGS20", "BC_20YEAR" or
/// "RIFLGFCY20_N.B". A bare number is not a tenor.
std::optional<double> parseTenor(std::string_view label);

} // namespace plumb

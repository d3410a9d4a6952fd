#pragma once

// Detects yields in a user's file that are probably mistyped, missing or in the wrong units.

#include "core/market/curve.h"

#include <optional>

namespace plumb {

inline constexpr double kLowestYield = -0.05;
inline constexpr double kHighestYield = 0.5;

struct ImplausibleQuote {
    /// A message that names the quote and the likely cause.
    std::string why;
    /// True if no Treasury curve could have the quote, and false if it is only suspicious.
    bool impossible = false;
};

/// Returns the most serious problem among the quotes, or nullopt if all of them are plausible.
std::optional<ImplausibleQuote> doubtAbout(const Quotes& quotes);

} // namespace plumb

// Detects yields in a user's file that are probably mistyped, missing or in the wrong units.
#pragma once

#include "core/market/curve.h"

#include <optional>

namespace plumb {

inline constexpr double kMinYield = -0.05;
inline constexpr double kMaxYield = 0.5;

struct ImplausibleQuote {
    /// A message that names the quote and the likely cause.
    std::string why;
    /// True if no Treasury curve could have the quote, and false if it is only suspicious.
    bool impossible = false;
};

/// Returns the most serious problem among the quotes, or nullopt if all of them are plausible.
std::optional<ImplausibleQuote> findImplausibleQuote(const Quotes& quotes);

} // namespace plumb

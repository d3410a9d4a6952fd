#pragma once

#include "core/market/curve.h"

#include <optional>

namespace plumb {

inline constexpr double kLowestYield = -0.05;
inline constexpr double kHighestYield = 0.5;

/// Why a quote in a file is probably not what was meant.
struct ImplausibleQuote {
    /// With the likely cause.
    std::string why;
    /// Whether no Treasury curve could have it.
    bool impossible = false;
};

/// The gravest, if any.
std::optional<ImplausibleQuote> doubtAbout(const Quotes& quotes);

} // namespace plumb

// Computes shocks with Random123 and the C library, as an independent check on the generator.
#pragma once

#include "core/models/shocks.h"

#include <Random123/philox.h>

#include <cmath>
#include <numbers>

namespace plumb {

/// Returns the four Philox words of one draw.
inline r123::Philox4x32::ctr_type oracleWords(std::uint64_t seed, std::uint64_t stream,
                                              std::uint32_t scenario, std::uint32_t draw) {
    const auto low = [](std::uint64_t word) { return static_cast<std::uint32_t>(word); };
    return r123::Philox4x32()({{scenario, draw, low(stream), low(stream >> 32U)}},
                              {{low(seed), low(seed >> 32U)}});
}

/// Returns the shock that docs/models.md specifies.
inline double oracleShock(std::uint64_t seed, std::string_view stream, int scenario, int month) {
    const auto index = static_cast<std::uint32_t>(month - 1);
    const auto words = oracleWords(seed, streamId(stream), static_cast<std::uint32_t>(scenario), index / 4);
    const size_t pair = index % 4 / 2;
    const double uniform = (static_cast<float>(words[2 * pair] >> 1U) + 0.5F) * 0x1p-31;
    const double angle = 2 * std::numbers::pi * words[2 * pair + 1] * 0x1p-32;
    return std::sqrt(-2 * std::log(uniform)) * (index % 2 == 0 ? std::cos(angle) : std::sin(angle));
}

} // namespace plumb

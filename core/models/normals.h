#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace plumb {

/// One Philox block gives the shocks of this many months.
inline constexpr int kMonthsPerDraw = 4;

/// Philox4x32-10 is keyed by the seed and counts (scenario, draw, stream).
struct NormalCounter {
    std::uint64_t seed;
    std::uint64_t stream;
    std::uint32_t firstScenario;
    /// Draw d holds months 4d + 1 to 4d + 4.
    std::uint32_t draw;
};

/// Standard normals for `count` scenarios, a multiple of kLanes, into one row for each month.
void drawNormals(const NormalCounter& counter, size_t count, const std::array<float*, kMonthsPerDraw>& rows);

/// The raw Philox words behind them, for comparison with other implementations.
void drawWords(const NormalCounter& counter, size_t count, const std::array<std::uint32_t*, 4>& rows);

} // namespace plumb

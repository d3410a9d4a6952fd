// Generates standard normal numbers from the counter-based Philox4x32-10 generator, by Box-Muller.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace plumb {

/// One Philox block gives the shocks of this many months.
inline constexpr int kMonthsPerDraw = 4;

/// A position in the random sequence. The seed is Philox's key, and (scenario, draw, stream) is its counter.
struct NormalCounter {
    std::uint64_t seed;
    std::uint64_t stream;
    std::uint32_t firstScenario;
    /// Draw d holds months 4d + 1 to 4d + 4.
    std::uint32_t draw;
};

/// Writes standard normals for `count` scenarios, a multiple of kLanes, into one row for each month.
void drawNormals(const NormalCounter& counter, size_t count, const std::array<float*, kMonthsPerDraw>& rows);

/// Writes the raw Philox words from which drawNormals starts, for comparison with other implementations.
void drawWords(const NormalCounter& counter, size_t count, const std::array<std::uint32_t*, 4>& rows);

} // namespace plumb

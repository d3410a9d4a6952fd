#pragma once

#include "core/compute/paths.h"
#include "core/models/normals.h"

#include <string_view>

namespace plumb {

/// One named source of independent normals. A shock depends on the seed, the name, the scenario's number
/// and the month, and on nothing else.
struct ShockStream {
    std::uint64_t seed = 0;
    std::uint64_t id = 0;
    std::uint32_t firstScenario = 1;
    /// Shocks kept from an earlier run or given by the user, read in place of drawing. Row m drives month m.
    PathsPtr stored;
};

std::uint64_t streamId(std::string_view name);

/// Draws a whole stream, for keeping.
Paths drawAll(const ShockStream& stream, int scenarios, int months, const Job& job);

/// Hands a kernel the shocks of one block, a month at a time.
class ShockReader {
public:
    ShockReader(const ShockStream& stream, Block block) : m_stream(stream), m_block(block) {}

    /// For a month from 1; valid until the next call.
    const float* at(int month);

private:
    const ShockStream& m_stream;
    Block m_block;
    int m_draw = -1;
    alignas(64) std::array<std::array<float, kBlock>, kMonthsPerDraw> m_rows{};
};

} // namespace plumb

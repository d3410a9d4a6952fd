// Declares named streams of independent standard normal shocks, and how kernels read them.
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
    /// If not null, these cached or given shocks are read instead of drawing. Row m drives month m.
    PathsPtr stored;
};

/// Returns the ShockStream::id for a stream's name, which is a hash of the name.
std::uint64_t streamId(std::string_view name);

/// Returns the stream's shocks for every scenario and month. Month 0 holds zeros.
Paths drawStream(const ShockStream& stream, int scenarios, int months, const Job& job);

/// Hands a kernel the shocks of one block, a month at a time. The stream must outlive it.
class ShockReader {
public:
    ShockReader(const ShockStream& stream, Block block) : m_stream(stream), m_block(block) {}

    /// Returns the block's shocks for `month` (1 or later). The pointer is valid until the next call.
    const float* at(int month);

private:
    const ShockStream& m_stream;
    Block m_block;
    int m_draw = -1;
    alignas(64) std::array<std::array<float, kBlockSize>, kMonthsPerDraw> m_rows{};
};

} // namespace plumb

#include "core/models/shocks.h"

#include "core/compute/prefetch.h"

#include <xxhash.h>

#include <algorithm>

namespace plumb {

std::uint64_t streamId(std::string_view name) {
    return XXH64(name.data(), name.size(), 0);
}

Paths drawStream(const ShockStream& stream, int scenarios, int months, const Job& job) {
    Paths shocks(scenarios, months);
    shocks.fill(0, 0);
    forEachBlock(scenarios, job, [&](Block block) {
        ShockReader reader(stream, block);
        for (int month = 1; month <= months; ++month)
            std::copy_n(reader.at(month), block.count, shocks.row(month) + block.first);
    });
    return shocks;
}

const float* ShockReader::at(int month) {
    if (m_stream.stored) {
        prefetchAhead(*m_stream.stored, month, m_block);
        return m_stream.stored->row(month) + m_block.first;
    }
    if (const int draw = (month - 1) / kMonthsPerDraw; draw != m_draw) {
        m_draw = draw;
        drawNormals({.seed = m_stream.seed,
                     .stream = m_stream.id,
                     .firstScenario = m_stream.firstScenario + static_cast<std::uint32_t>(m_block.first),
                     .draw = static_cast<std::uint32_t>(draw)},
                    m_block.count, {m_rows[0].data(), m_rows[1].data(), m_rows[2].data(), m_rows[3].data()});
    }
    return m_rows.at(static_cast<size_t>((month - 1) % kMonthsPerDraw)).data();
}

} // namespace plumb

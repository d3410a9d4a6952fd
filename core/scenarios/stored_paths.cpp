#include "core/scenarios/stored_paths.h"

#include "core/compute/parallel.h"
#include "core/scenarios/block_codec.h"
#include "core/text/input_error.h"
#include "core/text/number.h"

#include <mutex>

namespace plumb {

struct StoredPaths::State {
    std::mutex mutex;
    Location location;
};

StoredPaths::StoredPaths(PathsPtr paths, int step)
    : StoredPaths({paths->scenarios(), paths->months(), step}, {}) {
    m_state->location.paths = std::move(paths);
}

StoredPaths::StoredPaths(Size size, std::vector<PackedBlock> blocks, std::filesystem::path file)
    : m_size(size), m_state(std::make_shared<State>()) {
    m_state->location = {nullptr, std::move(blocks), std::move(file)};
}

StoredPaths::Location StoredPaths::location() const {
    const std::scoped_lock lock(m_state->mutex);
    return m_state->location;
}

PathsPtr StoredPaths::load(int first, int count, const Job& job) const {
    const Location from = location();
    if (from.paths && count == m_size.scenarios)
        return from.paths;
    if (!from.paths && from.blocks.empty())
        throw InputError(ErrorCode::NoResult, "", "the imported scenarios are missing. Import them again.");
    Paths paths(count, m_size.months);
    for (int month = 0; month <= m_size.months; ++month)
        if (month % m_size.step != 0) {
            paths.fill(month, kUndefined);
        } else {
            std::fill(paths.row(month) + count, paths.row(month) + paths.stride(), 1.0F);
            if (from.paths)
                std::copy_n(from.paths->row(month) + first, count, paths.row(month));
        }
    std::vector<int> starts{-first};
    for (const PackedBlock& block : from.blocks)
        starts.push_back(starts.back() + block.scenarios);
    parallelFor(static_cast<int>(from.blocks.size()), job, [&](int index) {
        const auto i = static_cast<size_t>(index);
        if (starts[i] < count && starts[i + 1] > 0)
            unpackBlock(*from.blocks[i].read(), m_size.step, starts[i], from.blocks[i].scenarios, paths);
    });
    return share(std::move(paths));
}

std::vector<PackedBlock> StoredPaths::blocks() const {
    Location from = location();
    for (int first = 0; from.paths && first < m_size.scenarios; first += kScenariosPerBlock) {
        const int count = std::min(kScenariosPerBlock, m_size.scenarios - first);
        from.blocks.push_back({count, [paths = from.paths, step = m_size.step, first, count] {
                                   return std::make_shared<const std::string>(
                                       packBlock(*paths, step, first, count));
                               }});
    }
    return std::move(from.blocks);
}

void StoredPaths::relocate(const StoredPaths& other) const {
    Location destination = other.location();
    const std::scoped_lock lock(m_state->mutex);
    m_state->location = std::move(destination);
}

void StoredPaths::moveTo(const SpoolFile& spool, const Job& job) const {
    if (!isInMemory())
        return;
    std::vector<PackedBlock> packed = blocks();
    parallelFor(static_cast<int>(packed.size()), job, [&](int index) {
        StoredBytes& bytes = packed[static_cast<size_t>(index)].read;
        bytes = spool.append(*bytes());
    });
    relocate(StoredPaths(m_size, std::move(packed)));
}

} // namespace plumb

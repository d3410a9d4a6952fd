// Holds one imported series, either in memory or as compressed blocks that are read on demand.
#pragma once

#include "core/compute/paths.h"
#include "core/files/spool_file.h"

#include <filesystem>

namespace plumb {

/// The number of scenarios in each block of a large series. It divides kSliceSize.
inline constexpr int kScenariosPerBlock = 256;

/// Consecutive scenarios of one series, as packBlock compresses them.
struct PackedBlock {
    int scenarios = 0;
    StoredBytes read;
};

/// Copies share one location, which a save or a repair may change. The values never
/// change. Any thread may use it.
class StoredPaths {
public:
    struct Size {
        int scenarios = 0;
        int months = 0;
        /// The months between the rows that hold values.
        int step = 1;
    };

    /// Keeps the paths in memory.
    explicit StoredPaths(PathsPtr paths, int step = 1);
    /// The blocks must hold every scenario in order, or be empty if the series is missing. `file` is the
    /// companion file that they are in, if any.
    StoredPaths(Size size, std::vector<PackedBlock> blocks, std::filesystem::path file = {});

    const Size& size() const { return m_size; }
    bool isInMemory() const { return location().paths != nullptr; }
    bool isMissing() const { return !isInMemory() && location().blocks.empty(); }
    /// Returns whether some scenarios can be loaded without decompressing the others.
    bool isInBlocks() const { return location().blocks.size() > 1; }
    std::filesystem::path file() const { return location().file; }

    /// Returns the whole series, and keeps no copy of what it decompresses. Throws InputError if that fails.
    PathsPtr load(const Job& job = {}) const { return load(0, m_size.scenarios, job); }
    PathsPtr load(int first, int count, const Job& job) const;
    /// Returns the compressed blocks. Those of a series in memory are compressed each
    /// time that they are read.
    std::vector<PackedBlock> blocks() const;
    /// Moves this series and all its copies to the location of `other`, which must hold the same values.
    void relocate(const StoredPaths& other) const;
    /// Compresses a series that is in memory into the spool, and moves it there.
    void moveTo(const SpoolFile& spool, const Job& job) const;

private:
    struct Location {
        PathsPtr paths;
        std::vector<PackedBlock> blocks;
        std::filesystem::path file;
    };
    struct State;

    Location location() const;

    Size m_size;
    std::shared_ptr<State> m_state;
};

} // namespace plumb

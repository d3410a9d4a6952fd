// Builds correlated shocks as weighted sums of independent streams.
#pragma once

#include "core/models/shock_correlation.h"
#include "core/models/shocks.h"

namespace plumb {

/// A standard normal variable, as the weight of each independent stream by name.
using Shock = std::map<std::string, double>;

/// The correlated shocks of all the models in a run. A shock is made only of those added before it, so
/// adding more changes none of them.
class ShockMix {
public:
    ShockMix() = default;
    /// If `correlated` is false, every shock stays a stream of its own.
    explicit ShockMix(bool correlated) : m_correlated(correlated) {}

    /// Defines the block's shocks that are not yet defined, and leaves the others. The block must be valid.
    void add(const CorrelationBlock& block, const Values& values);
    /// Defines the shock `name` as a weighted sum of shocks that were added earlier.
    void addSum(const std::string& name, const std::vector<std::pair<std::string, double>>& terms);

    /// Returns the named shock. A shock that was never added is a stream of its own.
    Shock operator[](const std::string& name) const;
    double correlation(const std::string& first, const std::string& second) const;
    const std::map<std::string, Shock>& all() const { return m_shocks; }

private:
    bool m_correlated = true;
    std::map<std::string, Shock> m_shocks;
};

/// Supplies several correlated shocks to a kernel. A stream that they share is drawn only once.
class MixedShocks {
public:
    MixedShocks(const std::vector<Shock>& shocks,
                const std::function<ShockStream(const std::string&)>& streamNamed);

    /// Reads the shocks of one block of scenarios, a month at a time. The MixedShocks must outlive it.
    class Reader {
    public:
        Reader(const MixedShocks& shocks, Block block);

        /// Computes the shocks of `month` (1 or later), which operator[] returns in the order given.
        void moveTo(int month);
        const float* operator[](size_t shock) const { return m_rows[shock].data(); }

    private:
        const MixedShocks& m_shocks;
        size_t m_count;
        std::vector<ShockReader> m_streams;
        struct alignas(64) Row : std::array<float, kBlockSize> {};
        std::vector<Row> m_rows;
    };

private:
    std::vector<ShockStream> m_streams;
    /// For each shock, pairs of an index into m_streams and a weight.
    std::vector<std::vector<std::pair<size_t, double>>> m_terms;
};

} // namespace plumb

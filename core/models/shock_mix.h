#pragma once

#include "core/models/shock_correlation.h"
#include "core/models/shocks.h"

namespace plumb {

/// A standard normal as a weighted sum of independent streams, by their names.
using Shock = std::map<std::string, double>;

/// The correlated shocks of all the models in a run. A shock is made only of those added before it, so
/// adding more changes none of them.
class ShockMix {
public:
    ShockMix() = default;
    /// Unless `correlated`, every shock stays a stream of its own.
    explicit ShockMix(bool correlated) : m_correlated(correlated) {}

    /// Adds the block's new shocks. The block must be valid.
    void add(const CorrelationBlock& block, const Values& values);
    /// Adds a weighted sum of shocks that are here already.
    void addSum(const std::string& name, const std::vector<std::pair<std::string, double>>& terms);

    /// One that no block has is its own stream.
    Shock operator[](const std::string& name) const;
    double correlation(const std::string& first, const std::string& second) const;
    const std::map<std::string, Shock>& all() const { return m_shocks; }

private:
    bool m_correlated = true;
    std::map<std::string, Shock> m_shocks;
};

/// Several shocks, for a kernel. A stream that they share is drawn once.
class MixedShocks {
public:
    MixedShocks(const std::vector<Shock>& shocks,
                const std::function<ShockStream(const std::string&)>& streamNamed);

    /// Walks one block through the months.
    class Reader {
    public:
        Reader(const MixedShocks& shocks, Block block);

        void moveTo(int month);
        const float* operator[](size_t shock) const { return m_rows[shock].data(); }

    private:
        const MixedShocks& m_shocks;
        size_t m_count;
        std::vector<ShockReader> m_streams;
        struct alignas(64) Row : std::array<float, kBlock> {};
        std::vector<Row> m_rows;
    };

private:
    std::vector<ShockStream> m_streams;
    /// For each shock: a stream's position, and its weight.
    std::vector<std::vector<std::pair<size_t, double>>> m_terms;
};

} // namespace plumb

// A spatial index that speeds up the search for the nearest historical curve without changing its answer.
#pragma once

#include "core/compute/paths.h"
#include "core/market/curve.h"

namespace plumb {

/// A grid over the long rate and the spread (long − short). Each cell lists only the historical curves that
/// can be nearest somewhere within it.
class CurveGrid {
public:
    static constexpr int kLongCells = 128;
    static constexpr int kSpreadCells = 64;
    static constexpr double kCellWidth = 0.002;
    static constexpr double kLowestSpread = -0.06;
    /// The cells cover 7-year rates within kMaxBow of short + kMidOffset + kMidShare × spread.
    static constexpr double kMaxBow = 0.003;
    static constexpr double kMidOffset = 0.001;
    static constexpr double kMidShare = 0.69;
    /// The cell of every point that the grid does not cover. It lists all curves.
    static constexpr int kOutside = kLongCells * kSpreadCells;

    /// Curves laid out for vector loads, oldest first, with their indices in the history as `number`. Unused
    /// lanes hold a curve that is far from everything.
    struct alignas(64) Group {
        std::array<float, kLanes> shortRate, midRate, longRate, number;
    };

    explicit CurveGrid(std::span<const Curve> history);

    /// Returns the curves of a cell, whose number is its long-rate step × kSpreadCells + its spread step.
    std::span<const Group> candidates(int cell) const {
        const Slice slice = m_cells[static_cast<size_t>(cell)];
        return {&m_groups[slice.first], slice.count};
    }

private:
    struct Slice {
        unsigned first = 0;
        unsigned count = 0;
    };
    struct Candidate;

    /// Assigns a square of size × size cells the curves that can be nearest in it, splitting it if needed.
    void subdivide(int longStep, int spreadStep, int size, const std::vector<Candidate>& inherited);
    /// Packs the curves into new groups at the end of m_groups, and returns the range of those groups.
    Slice append(const std::vector<Candidate>& candidates);

    std::vector<Group> m_groups;
    std::vector<Slice> m_cells;
};

} // namespace plumb

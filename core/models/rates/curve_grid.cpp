#include "core/models/rates/curve_grid.h"

#include <algorithm>
#include <cmath>

namespace plumb {

// The distance 2 Δshort² + Δmid² + 2 Δlong², less the part that all curves share, is linear in the point's
// long rate, spread and bow. So comparing two curves over a whole box takes one look at its worst corner.
struct CurveGrid::Candidate {
    double constant;
    double perLong;
    double perSpread;
    double perBow;
    const Curve* curve;
    int number;

    double at(double longRate, double spread, double bow) const {
        return constant + perLong * longRate + perSpread * spread + perBow * bow;
    }
};

CurveGrid::CurveGrid(std::span<const Curve> history) : m_cells(kOutside + 1) {
    std::vector<Candidate> all;
    for (const Curve& curve : history) {
        const double s = curve[kShort];
        const double m = curve[k7Y];
        const double l = curve[kLong];
        all.push_back({.constant = 2 * s * s + m * m + 2 * l * l - 2 * m * kMidOffset,
                       .perLong = -4 * s - 2 * m - 4 * l,
                       .perSpread = 4 * s + 2 * m * (1 - kMidShare),
                       .perBow = -2 * m,
                       .curve = &curve,
                       .number = static_cast<int>(all.size())});
    }
    m_groups.reserve(2 * m_cells.size());
    m_cells[kOutside] = append(all);
    for (int longStep = 0; longStep < kLongCells; longStep += kSpreadCells)
        subdivide(longStep, 0, kSpreadCells, all);
}

void CurveGrid::subdivide(int longStep, int spreadStep, int size, const std::vector<Candidate>& inherited) {
    // The slack covers the rounding of the search's float arithmetic.
    constexpr double kSlack = 1e-7;
    const double half = size * kCellWidth / 2;
    const double longRate = longStep * kCellWidth + half;
    const double spread = kLowestSpread + spreadStep * kCellWidth + half;

    std::vector<Candidate> kept = inherited;
    for (const double bow : {0.0, -kMaxBow, kMaxBow}) {
        const Candidate rival = *std::ranges::min_element(
            kept, {}, [&](const Candidate& c) { return c.at(longRate, spread, bow); });
        std::erase_if(kept, [&](const Candidate& c) {
            const double reach =
                half * (std::abs(c.perLong - rival.perLong) + std::abs(c.perSpread - rival.perSpread)) +
                kMaxBow * std::abs(c.perBow - rival.perBow);
            return c.at(longRate, spread, 0) - rival.at(longRate, spread, 0) > reach + kSlack;
        });
    }

    if (size > 1 && kept.size() > kLanes) {
        for (const int up : {0, size / 2})
            for (const int across : {0, size / 2})
                subdivide(longStep + up, spreadStep + across, size / 2, kept);
        return;
    }
    const Slice slice = append(kept);
    for (std::ptrdiff_t step = longStep; step < longStep + size; ++step)
        std::fill_n(m_cells.begin() + step * kSpreadCells + spreadStep, size, slice);
}

CurveGrid::Slice CurveGrid::append(const std::vector<Candidate>& candidates) {
    const size_t first = m_groups.size();
    for (size_t i = 0; i < candidates.size(); ++i) {
        const size_t lane = i % kLanes;
        if (lane == 0)
            m_groups.emplace_back().longRate.fill(1e15F);
        Group& group = m_groups.back();
        const Curve& curve = *candidates[i].curve;
        group.shortRate.at(lane) = static_cast<float>(curve[kShort]);
        group.midRate.at(lane) = static_cast<float>(curve[k7Y]);
        group.longRate.at(lane) = static_cast<float>(curve[kLong]);
        group.number.at(lane) = static_cast<float>(candidates[i].number);
    }
    return {static_cast<unsigned>(first), static_cast<unsigned>(m_groups.size() - first)};
}

} // namespace plumb

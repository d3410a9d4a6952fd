#pragma once

#include "core/stats/estimate.h"

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace plumb {

/// What is taken of a figure over the scenarios. The factors are of `gmdb` alone. Only runs that release 0.2
/// stored have MatchedCte70, because their other measures did not use matched starting assets.
enum class MeasureKind {
    Mean,
    Cte70,
    Cte90,
    Cte98,
    Capital,
    PhaseOne,
    CostFactor,
    MarginFactor,
    MatchedCte70
};
inline constexpr std::array<std::string_view, 9> kMeasureNames{
    "mean",      "cte70",       "cte90",         "cte98",        "capital",
    "c3_phase1", "cost_factor", "margin_factor", "matched_cte70"};
inline constexpr std::array<std::string_view, 9> kMeasureTitles{"Mean",
                                                                "CTE 70",
                                                                "CTE 90",
                                                                "CTE 98",
                                                                "¼ (CTE 98 − CTE 70)",
                                                                "C-3 Phase I",
                                                                "Cost factor",
                                                                "Margin factor",
                                                                "CTE 70, assets matched"};
/// How many of them need nothing but the figures.
inline constexpr size_t kMeasuresOfAnyFigure = 6;

inline std::string nameOf(MeasureKind kind) {
    return std::string(kMeasureNames.at(static_cast<size_t>(kind)));
}
inline std::string titleOf(MeasureKind kind) {
    return std::string(kMeasureTitles.at(static_cast<size_t>(kind)));
}

inline bool isFactor(MeasureKind kind) {
    return kind == MeasureKind::CostFactor || kind == MeasureKind::MarginFactor;
}

/// A finite figure for each of some scenarios, of which higher is worse.
class RankedFigures {
public:
    /// `assetSensitivities` is empty unless the figures were projected with starting assets that equal their
    /// CTE 70. It then holds the change in each figure for a unit of starting assets.
    explicit RankedFigures(std::vector<double> figures, std::vector<double> assetSensitivities = {});

    /// Returns the figures that the scenarios at these places would have as a set of their own. Matched
    /// starting assets are matched again, to first order.
    RankedFigures subset(const std::vector<int>& places) const;

    const std::vector<double>& figures() const { return m_figures; }
    /// Places among the figures. Of equal ones, the earlier comes first.
    const std::vector<int>& worstFirst() const { return m_worstFirst; }

    /// One of the first kMeasuresOfAnyFigure, with its influence.
    Estimate measure(MeasureKind kind) const;
    /// The mean of another quantity over the scenarios whose figures are the worst `share`.
    Estimate meanOverWorst(double share, const std::vector<double>& quantity) const;

    /// Excel's PERCENTILE.INC.
    double percentile(double level) const;

private:
    Estimate tailMean(double share) const;
    Estimate tailMeanAtFixedAssets(double share) const;
    /// Returns 1 − d(CTE 70)/d(starting assets).
    double matchingSlope() const;
    Estimate phaseOne() const;
    double atRank(size_t rank) const {
        return m_figures[static_cast<size_t>(m_worstFirst[std::min(rank, m_figures.size() - 1)])];
    }

    std::vector<double> m_figures;
    std::vector<double> m_assetSensitivities;
    std::vector<int> m_worstFirst;
};

/// Σ weight × estimate, of estimates from the same scenarios.
Estimate weightedSum(const std::vector<std::pair<double, Estimate>>& terms);
/// The first less the second, of estimates from unrelated scenarios.
Estimate unpairedDifference(const Estimate& first, const Estimate& second);

} // namespace plumb

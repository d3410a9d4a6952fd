// Looks for portfolios of Treasuries whose returns are too good for their risk.
#pragma once

#include "core/scenarios/scenario_set.h"

namespace plumb {

/// No portfolio's standard deviation counts as less than this, so that rounding cannot pass for an arbitrage.
inline constexpr double kLeastPortfolioRisk = 1e-4;

/// A position in one bond that is hedged, for the least variance, with the tenors on either side of it.
struct Butterfly {
    /// The tenor of the middle bond.
    size_t body = 0;
    /// True if the middle bond is bought, and false if it is sold short.
    bool buysBody = true;
    /// The mean excess return, as a share of the middle bond's price.
    double meanGain = 0;
    double sharpeRatio = 0;
    double shareOfScenariosGaining = 0;
};

/// The best results from buying par Treasuries of 2 to 30 years at the start of a year and holding them for
/// that year, financed at the 1Y rate. A portfolio has the same weights in every scenario.
struct BestPortfolios {
    /// The year, counted from 1.
    int year = 0;
    /// The highest Sharpe ratio of one bond, bought or sold short.
    double singleBond = 0;
    /// The highest Sharpe ratio of any long and short positions.
    double anyPortfolio = 0;
    Butterfly butterfly;
};

/// Returns the best portfolios in each of the first 30 years. The set must have the ten tenors, and any other
/// par yields that it has make the prices more exact. Throws InputError for too few scenarios or months.
std::vector<BestPortfolios> findBestPortfolios(const ScenarioSet& set, const Job& job);

} // namespace plumb

// Compares each bond fund's returns with those that the same scenario's yields and spreads imply.
#pragma once

#include "core/scenarios/scenario_set.h"

namespace plumb {

/// A fund beside its implied return over the first ten years. That is the return of a par bond that is rolled
/// monthly, and that yields the Treasury rate plus any spread that the scenarios have for the fund.
struct FundTracking {
    std::string fund;
    /// The bond's maturity is the one that the model states or, failing that, the tenor that tracks the fund
    /// best.
    double years = 0;
    /// The id of the spread that is added, or "" if there is none.
    std::string spread;
    bool isCorporate = false;
    /// The correlation of the two monthly returns.
    double correlation = 0;
    /// The annualized mean and standard deviation of the fund's return less the implied one.
    double meanGap = 0;
    double trackingError = 0;
    /// The shares of the scenarios in which the fund and the bond lose money in the first year.
    double fundLosses = 0;
    double impliedLosses = 0;
};

/// Returns an entry for each bond fund in the set, which must have the ten tenors. The list is empty unless
/// the scenarios are monthly.
std::vector<FundTracking> trackBondFunds(const ScenarioSet& set, const Job& job);

} // namespace plumb

#pragma once

#include "core/run/result.h"

namespace plumb {

/// What a candidate must have for a page to be worth offering.
enum class PageNeeds {
    Nothing,
    Model,
    ModelAndAims,

    Peer,
    PeerAndReserves,
    TwoSeries,
    TwentyYears,
    Rates,
    WholeCurve,
    WholeMonthlyCurve,
    SteadyState,
    Funds,
    MonthlyEquity,
    MonthlyEquityAndRates,
    Spreads,
    MonthlyExcessReturns,
    CreditModel,
    Migration,
    Reserves,
    ValuedReserves,
    Contracts,
    ExclusionRatio
};

/// `others` counts the other candidates, and the baseline if there is one.
bool meets(PageNeeds needs, const RunResult& result, size_t others);

} // namespace plumb

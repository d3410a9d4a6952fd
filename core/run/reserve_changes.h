// The change in reserves between two candidates, and its attribution to interest rates and to funds.
#pragma once

#include "core/contracts/measures.h"
#include "core/run/request.h"

namespace plumb {

class Engine;

/// How a measure of one contract or block differs from one candidate to another.
struct ReserveChange {
    std::string name;
    MeasureKind measure = MeasureKind::Cte70;
    /// The reason that the change could not be measured, or an empty string.
    std::string note;
    Estimate before;
    Estimate after;
    Estimate change;
    /// If true, the change's confidence interval pairs the scenarios that have the same number.
    bool paired = false;
    /// The parts of the change due to the rate model and start, and due to all else. Both are undefined
    /// unless the sides are paired models that share random numbers and can run with each other's rates.
    Estimate dueToRates;
    Estimate dueToFunds;
};

/// Values `contracts`, in place of the requests' own, on both sides. Returns a change for each, and then for
/// each block whose name is in both requests. MeasureKind::Capital selects each one's own capital measure.
std::vector<ReserveChange> reserveChanges(const std::vector<Contract>& contracts, MeasureKind measure,
                                          const RunRequest& before, const RunRequest& after, Engine& engine,
                                          const Job& job);

} // namespace plumb

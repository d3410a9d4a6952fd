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
    /// The change is split into the part due to the rate model and the start, and the part due to all else.
    /// Both are undefined unless each candidate's rates can be run with the other's funds.
    Estimate dueToRates;
    Estimate dueToFunds;
};

/// Values the same contracts under both requests. Returns a change for each contract, and then for each block
/// whose name is in both requests. MeasureKind::Capital selects each contract's own capital measure.
std::vector<ReserveChange> reserveChanges(const std::vector<Contract>& contracts, MeasureKind measure,
                                          const RunRequest& before, const RunRequest& after, Engine& engine,
                                          const Job& job);

} // namespace plumb

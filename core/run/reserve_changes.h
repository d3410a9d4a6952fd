#pragma once

#include "core/contracts/measures.h"
#include "core/run/request.h"

#include <string>
#include <vector>

namespace plumb {

class Engine;

/// How a measure of one contract or block differs from one candidate to another.
struct ReserveChange {
    std::string name;
    MeasureKind measure = MeasureKind::Cte70;
    /// Why there is none.
    std::string note;
    Estimate before;
    Estimate after;
    Estimate change;
    /// Whether the change's interval is from pairs of scenarios with the same number.
    bool paired = false;
    /// The parts that are due to the rates with their start, and to all the rest. They add up to the change.
    /// Undefined unless each candidate's rates can be run with the other's funds.
    Estimate ofRates;
    Estimate ofEquity;
};

/// One for each of the contracts, which are the same on both sides, and then one for each block of `after`
/// that has a namesake in `before`. Capital stands for each contract's own measure of it.
std::vector<ReserveChange> reserveChanges(const std::vector<Contract>& contracts, MeasureKind measure,
                                          const RunRequest& before, const RunRequest& after, Engine& engine,
                                          const Job& job);

} // namespace plumb

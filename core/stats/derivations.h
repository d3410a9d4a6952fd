#pragma once

#include "core/scenarios/derivation.h"

namespace plumb {

// Series that are computed from any scenarios. Those of funds are wealth factors, and start at 1.

/// Funds in these shares, rebalanced at every step of the scenarios.
Derivation blendOf(const std::string& id, const std::string& title,
                   const std::map<std::string, double>& shares);

/// exp Σ (the fund's simple return − the benchmark's), as the credit funds' excess returns are.
Derivation excessReturnOf(const std::string& id, const std::string& title, const std::string& fund,
                          const std::string& benchmark);

/// One figure a scenario: payments at the ends of years 1, 2 and so on, discounted along the path of a yield.
/// Each step earns the semi-annual yield at its start.
Derivation presentValueOf(const std::string& id, const std::string& title,
                          const std::vector<double>& payments, const std::string& yield);

/// A scenario's simple return over the step that ends at a month. It is called on several threads.
using StepReturns = std::function<double(int month, size_t scenario)>;
StepReturns stepReturnsOf(PathsPtr wealth, int step);
/// Fills in the paths with the wealth factor of an excess return.
void accumulateExcess(const StepReturns& fund, const StepReturns& benchmark, int step, Paths& excess,
                      const Job& job);

} // namespace plumb

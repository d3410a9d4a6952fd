// Series that can be computed from any scenario set. Derived funds are wealth factors that start at 1.
#pragma once

#include "core/scenarios/derivation.h"

namespace plumb {

/// Returns a fund that holds other funds, given by series id, in fixed shares and rebalances at every step.
Derivation makeBlend(const std::string& id, const std::string& title,
                     const std::map<std::string, double>& shares);

/// Returns the series exp Σ (fund's simple return − benchmark's), as for the credit funds' excess returns.
Derivation makeExcessReturn(const std::string& id, const std::string& title, const std::string& fund,
                            const std::string& benchmark);

/// Returns a series with each scenario's present value of payments at the ends of years 1, 2 and so on, or
/// NaN if the set lacks a year end. Each step is discounted at the semiannual `yield` at its start.
Derivation makePresentValue(const std::string& id, const std::string& title,
                            const std::vector<double>& payments, const std::string& yield);

/// Gives a scenario's simple return over the step that ends at a month. Several threads call it at once.
using StepReturns = std::function<double(int month, size_t scenario)>;
StepReturns stepReturnsOf(PathsPtr wealth, int step);
/// Fills `excess` with the wealth factor exp Σ (fund's return − benchmark's return).
void accumulateExcess(const StepReturns& fund, const StepReturns& benchmark, int step, Paths& excess,
                      const Job& job);

} // namespace plumb

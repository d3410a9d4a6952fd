#pragma once

#include "core/contracts/contract.h"
#include "core/contracts/measures.h"
#include "core/contracts/projection.h"
#include "core/scenarios/derivation.h"

#include <string>
#include <vector>

namespace plumb {

// A contract on a set of scenarios.

/// What the set lacks, in a sentence. Empty if it lacks nothing; only then may the rest be called.
std::string whatIsMissing(const Contract& contract, const ScenarioSet& set);
/// Its fund, and the set's yields from the 1Y to the first that reaches its longest bond.
std::vector<std::string> seriesReadBy(const Contract& contract, const ScenarioSet& set);
/// That yields were interpolated for want of a tenor. Empty if none was.
std::string describeInterpolation(const Contract& contract, const ScenarioSet& set);

/// Returns an outcome for each scenario. A contract with VM-20's reserves starts with assets that equal the
/// CTE 70 which they produce on this set, as section 7.D requires.
std::vector<Outcome> outcomesOf(const Contract& contract, const ScenarioSet& set, const Job& job);
std::vector<DeterministicReserve> deterministicReservesOf(const Contract& contract, const ScenarioSet& set,
                                                          const Job& job);

/// Of the scenario at this place in the set.
Ledger ledgerOf(const Contract& contract, const ScenarioSet& set, int scenario, const Job& job);

/// Its figure as a series that a criterion can name.
Derivation derivationOf(const Contract& contract, const std::string& id, const std::string& title);

} // namespace plumb

// Projects a contract on a set of scenarios.
#pragma once

#include "core/contracts/contract.h"
#include "core/contracts/measures.h"
#include "core/contracts/projection.h"
#include "core/scenarios/derivation.h"

namespace plumb {

/// Returns sentences that say what the set lacks for this contract, or "". The functions that project the
/// contract may be called only if the result is empty.
std::string describeMissingInputs(const Contract& contract, const ScenarioSet& set);
/// Returns the ids of the fund and of the set's yields, from the 1Y to the first to cover the longest bond.
std::vector<std::string> seriesReadByContract(const Contract& contract, const ScenarioSet& set);
/// Returns a sentence that names the yields which the set lacks and so are interpolated, or "".
std::string describeInterpolation(const Contract& contract, const ScenarioSet& set);

/// Returns an outcome for each scenario. A contract with VM-20's reserves starts with assets that equal the
/// CTE 70 which they produce on this set, as section 7.D requires.
std::vector<Outcome> projectOutcomes(const Contract& contract, const ScenarioSet& set, const Job& job);
/// Returns VM-20's deterministic reserve for each scenario. The contract must have VM-20's reserves.
std::vector<DeterministicReserve> projectDeterministicReserves(const Contract& contract,
                                                               const ScenarioSet& set, const Job& job);

/// Returns the step-by-step projection of the scenario at this index. It projects the whole set first.
Ledger projectLedger(const Contract& contract, const ScenarioSet& set, int scenario, const Job& job);

/// Returns the contract's result as the derived series `id`, which is NaN if the set lacks a needed month.
Derivation makeContractDerivation(const Contract& contract, const std::string& id, const std::string& title);

} // namespace plumb

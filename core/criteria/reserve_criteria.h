// Criteria that measure a contract's reserve or capital.
#pragma once

#include "core/contracts/contract.h"
#include "core/criteria/pack.h"

#include <vector>

namespace plumb {

/// Returns the observation whose values are the contract's result in each scenario.
Observation observationOf(const Contract& contract);

/// Returns a pack with each contract's CTE 70, CTE 98 and capital as review criteria, so that a search can
/// target them. No request holds this pack, and its `text` is only an identity, not TOML.
Pack makeReservePack(const std::vector<Contract>& contracts);

/// Returns true if any statistic of the criterion is a measure of a contract.
bool readsAContract(const Criterion& criterion);

} // namespace plumb

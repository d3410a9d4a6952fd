// Criteria that measure a contract's reserve or capital.
#pragma once

#include "core/contracts/contract.h"
#include "core/criteria/pack.h"

#include <vector>

namespace plumb {

/// Returns the observation whose values are the contract's result in each scenario.
Observation observationOf(const Contract& contract);

/// Returns a pack with each contract's reserve and capital as review criteria, so that a search can target
/// them like any other criterion. No request holds this pack.
Pack makeReservePack(const std::vector<Contract>& contracts);

/// Returns true if any statistic of the criterion is a measure of a contract.
bool readsAContract(const Criterion& criterion);

} // namespace plumb

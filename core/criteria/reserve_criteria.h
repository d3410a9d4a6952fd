#pragma once

#include "core/contracts/contract.h"
#include "core/criteria/pack.h"

#include <vector>

namespace plumb {

/// A contract's figure, as a criterion reads it.
Observation observationOf(const Contract& contract);

/// The reserve and the capital of each contract as criteria for review, so that a search can take them as it
/// takes any other. No request holds this pack.
Pack packOfMeasures(const std::vector<Contract>& contracts);

/// Whether its statistic is a measure of a contract.
bool readsAContract(const Criterion& criterion);

} // namespace plumb

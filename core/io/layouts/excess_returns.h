// Derives the excess returns of imported corporate bond funds over Treasuries.
#pragma once

#include "core/scenarios/imported_set.h"

namespace plumb {

/// The maturity in years of the benchmark Treasury of each corporate fund, by the fund's id.
using TreasuryYears = std::map<std::string, double>;

/// Returns the benchmarks that differ from the NAIC layout's government funds, which a manifest must record.
TreasuryYears nonstandardTreasuries(const ScenarioSet& set);

/// Adds each corporate fund's excess return over its `stated` Treasury, or else over the government fund of
/// similar maturity. Skips a fund if the files already hold its excess return, or lack its benchmark.
void addExcessReturns(ImportedSet& imported, TreasuryYears stated);

} // namespace plumb

// Converts imported series to decimal rates and wealth factors, and checks each one.
#pragma once

#include "core/io/audit/workbook_audit.h"
#include "core/io/imports/raw_scenarios.h"

namespace plumb {

/// Returns whether the series is a Treasury yield of any kind and tenor.
bool isYield(const std::string& id);

/// What was computed from each series while it was in memory.
struct SeriesDigests {
    RoundingRemainders remainders;
    std::map<std::string, std::string> seriesHashes;
    /// A hash of each scenario's main series or, if there are none, of all its series.
    std::vector<std::uint64_t> scenarioHashes;
};

/// Moves the raw series into `imported`, whose size must be set. `units` is the unit that the
/// user gave for the yields. A manifest vouches for the values of a Plumbline export, however
/// extreme they are. Throws InputError.
SeriesDigests addNormalizedSeries(RawScenarios& raw, std::optional<Unit> units, bool isPlumblineExport,
                                  ImportedSet& imported, const Job& job);

} // namespace plumb

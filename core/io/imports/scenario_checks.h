// Checks imported scenarios. Impossible values throw InputError, and unlikely ones add a notice to the set.
#pragma once

#include "core/io/imports/raw_scenarios.h"
#include "core/io/proposals/scenario_proposals.h"
#include "core/scenarios/imported_set.h"

namespace plumb {

/// Returns the median over the scenarios of row `time`.
double medianAt(const Paths& paths, int time);
/// Returns the index of the first value that is not strictly between the limits, if any.
std::optional<size_t> findOutside(std::span<const float> values, float lowest, float highest);

/// Checks decimal yields of the tenor `years` for stray zeros and mistaken units. A yield outside −50% to
/// 150% throws InputError, unless `isPlumblineExport` is true, when it gets only a notice.
void checkYields(const Paths& paths, double years, bool isPlumblineExport, const std::string& place,
                 ImportedSet& imported);
/// Throws InputError if cumulative wealth factors look like returns, or move 300-fold in one step.
void checkWealthFactors(const Paths& paths, const std::string& place, const ImportedSet& imported);
/// Adds a notice if a fund's median growth suggests mistaken units (50% a year), or throws above 200% a year.
void checkGrowth(const Paths& paths, const std::string& place, ImportedSet& imported);

/// Sets each unstated kind: cumulative if the fund does not start at 1, else `stated`, else inferred from the
/// fund or the other funds. Throws InputError if that is ambiguous, or time zero differs between scenarios.
void resolveFactorKinds(RawScenarios& raw, std::optional<FactorKind> stated, Notices& notices);

/// Throws InputError if a cumulative fund of 12 steps or more looks periodic. A small sample gets a notice.
void checkCumulative(const RawSeries& series, int step, Notices& notices);

void noteGapsInNumbers(ImportedSet& imported);
/// Returns a hash of each scenario's values.
std::vector<std::uint64_t> hashScenarios(const Paths& paths, int step);
/// Adds a notice if two scenarios have the same hash, which should cover every main series.
void noteRepeatedScenarios(const std::vector<std::uint64_t>& hashes, ImportedSet& imported);

} // namespace plumb

// Checks imported scenarios. Impossible values throw InputError, and unlikely ones add a notice to the set.
#pragma once

#include "core/scenarios/imported_set.h"

namespace plumb {

/// Returns the median over the scenarios at one time.
double medianAt(const Paths& paths, int time);

/// Checks decimal yields of the tenor `years` for extremes, stray zeros and mistaken units. Yields outside
/// −50% to 150% get only a notice if `isPlumblineExport`.
void checkYields(const Paths& paths, double years, bool isPlumblineExport, const std::string& place,
                 ImportedSet& imported);
/// Throws InputError if cumulative wealth factors look like returns, or move 300-fold in one step.
void checkWealthFactors(const Paths& paths, const std::string& place, const ImportedSet& imported);
/// Checks a fund compounded from returns or factors for growth so fast that their unit was probably mistaken.
void checkGrowth(const Paths& paths, const std::string& place, ImportedSet& imported);

/// Adds a notice if the scenario numbers are not consecutive.
void noteGapsInNumbers(ImportedSet& imported);
/// Adds a notice if two scenarios have identical values in every series.
void noteRepeatedScenarios(ImportedSet& imported);

} // namespace plumb

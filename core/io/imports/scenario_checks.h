#pragma once

#include "core/scenarios/imported_set.h"

namespace plumb {

// Whether imported figures can be true. What cannot is refused with InputError, and what is unlikely gets a
// notice.

/// `paths` holds decimals, in steps of `imported`'s, of the yield at this place. Our own export is only
/// flagged.
void checkYields(const Paths& paths, double years, bool ownExport, const std::string& place,
                 ImportedSet& imported);
void checkWealth(const Paths& paths, const std::string& place, const ImportedSet& imported);
/// For a fund that was compounded from returns or factors, whose unit may have been mistaken.
void checkGrowth(const Paths& paths, const std::string& place, ImportedSet& imported);

void noteGapsInNumbers(ImportedSet& imported);
void noteRepeatedScenarios(ImportedSet& imported);

} // namespace plumb

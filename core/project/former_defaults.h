#pragma once

#include "core/project/tables.h"

namespace plumb {

// Formats 1 to 3 relied on the models' defaults as they were in release 0.2, which
// data/formats/format-3-defaults.csv records. These migration steps remove that reliance.

/// Adds a row for each parameter that a stored request or run lacks.
void writeOutParameters(StoredTables& tables);

/// Replaces the keys that tie result blocks and memo texts to their scenarios. The old keys left out every
/// parameter that had its default value. The tables must otherwise be in the present format.
void replaceScenarioKeys(StoredTables& tables);

} // namespace plumb

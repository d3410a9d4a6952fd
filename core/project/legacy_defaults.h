// Migration steps that remove the reliance of formats 1 to 3 on the models' defaults in release 0.2, which
// data/formats/format-3-defaults.csv records.
#pragma once

#include "core/project/tables.h"

namespace plumb {

/// Stores the release 0.2 default for each parameter that a stored request or run lacks.
void addMissingParameters(StoredTables& tables);

/// Replaces the keys that tie result blocks and memo texts to their scenarios. The old keys left out every
/// parameter that had its default value. The tables must otherwise be in the present format.
void replaceScenarioKeys(StoredTables& tables);

} // namespace plumb

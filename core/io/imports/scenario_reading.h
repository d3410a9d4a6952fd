#pragma once

#include "core/io/imports/scenario_import.h"
#include "core/io/imports/scenario_sources.h"
#include "core/io/imports/written_scenarios.h"

namespace plumb {

/// Reads the files that hold scenarios, each by its name, its layout or its mapping. Gives `imported` their
/// layout, their hash and what was assumed.
WrittenScenarios readSources(const ScenarioFileList& sources, const ImportOptions& options,
                             ImportedSet& imported, const Job& job);

} // namespace plumb

#pragma once

#include "core/io/imports/scenario_import.h"
#include "core/io/imports/scenario_sources.h"
#include "core/io/imports/written_scenarios.h"

namespace plumb {

/// The scenarios as written, and what tells whether a manifest describes their files.
struct SourcesRead {
    struct File {
        std::string name;
        /// TextHasher's hash, if the files have a manifest to compare it with.
        std::string hash;
        std::vector<std::string> firstRow;
    };

    WrittenScenarios scenarios;
    std::vector<File> files;
};

/// Reads the files that hold scenarios, each by its name, its layout or its mapping. Gives `imported` their
/// layout, their hash and what was assumed.
SourcesRead readSources(const ScenarioFileList& sources, const ImportOptions& options, ImportedSet& imported,
                        const Job& job);

} // namespace plumb

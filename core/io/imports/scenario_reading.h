// Reads all the files of an import into one set of raw scenarios.
#pragma once

#include "core/io/imports/raw_scenarios.h"
#include "core/io/imports/scenario_import.h"
#include "core/io/imports/scenario_sources.h"

namespace plumb {

/// The raw scenarios, with the facts about each file that are compared with a manifest.
struct ScenarioFileContents {
    struct File {
        std::string name;
        /// TextHasher's hash of the file. It is meaningful only if a manifest was found with the files.
        std::string hash;
        std::vector<std::string> firstRow;
    };

    RawScenarios scenarios;
    std::vector<File> files;
};

/// Reads each scenario file according to its name, its layout or its mapping. Sets the layout and source hash
/// of `imported`, and adds notices to it. Throws InputError.
ScenarioFileContents readScenarioFiles(const ScenarioFileList& sources, const ImportOptions& options,
                                       ImportedSet& imported, const Job& job);

} // namespace plumb

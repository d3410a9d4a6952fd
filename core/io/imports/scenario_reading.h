// Reads all the files of an import into one set of raw scenarios, and matches them with a manifest.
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

/// Returns a clause that says why the manifest does not describe the files, or "" if it does. A manifest of
/// release 0.2 has no hashes, so it matches if the data agree with its layout, size, step, scenario numbers
/// and starting curve, and the funds look cumulative.
std::string describeManifestMismatch(const Manifest& manifest, const ScenarioFileContents& read,
                                     const std::string& layout);

/// Returns whether the files could be the manifest's own export with its last scenarios or steps missing.
bool looksTruncated(const Manifest& manifest, const RawScenarios& raw);

} // namespace plumb

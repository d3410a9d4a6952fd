// Decides whether a manifest describes the scenario files that were found with it.
#pragma once

#include "core/io/imports/scenario_reading.h"

namespace plumb {

/// Returns a clause that says why the manifest does not describe the files, or "" if it does. A manifest of
/// release 0.2 has no hashes, so it matches if the data agree with its layout, size, step, scenario numbers
/// and starting curve, and the funds look cumulative.
std::string describeManifestMismatch(const Manifest& manifest, const ScenarioFileContents& read,
                                     const std::string& layout);

/// Returns whether the files could be the manifest's own export with its last scenarios or steps missing.
bool looksTruncated(const Manifest& manifest, const RawScenarios& raw);

} // namespace plumb

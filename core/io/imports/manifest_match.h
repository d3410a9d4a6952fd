#pragma once

#include "core/io/imports/scenario_reading.h"

namespace plumb {

/// Returns why the manifest is not that of the files that were read, as a clause. Empty if it is theirs.
///
/// A manifest of release 0.2 has no hashes. It is theirs if the data agree with all that it says: the layout,
/// the size, the step, the scenario numbers, the starting curve and cumulative wealth factors.
std::string mismatchBetween(const Manifest& manifest, const SourcesRead& read, const std::string& layout);

/// Returns whether the files could be the manifest's own export with its last scenarios or steps missing.
bool looksCutOff(const Manifest& manifest, const WrittenScenarios& written);

} // namespace plumb

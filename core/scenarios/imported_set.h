// Declares scenarios that were read from a user's files.
#pragma once

#include "core/scenarios/prescribed.h"
#include "core/scenarios/scenario_set.h"
#include "core/scenarios/series_cache.h"
#include "core/text/input_error.h"

namespace plumb {

struct ImportedSet {
    struct Series {
        std::string id;
        /// Returns the series. Calls after the first are quick, and any thread may call it.
        std::function<PathsPtr()> paths;
        /// The encoded bytes of the series, if it came from a project file.
        std::shared_ptr<const std::string> packed;
    };

    /// A hash of the scenarios as they were read.
    std::string key;
    /// The name of the file or folder, and a hash of its bytes.
    std::string source;
    std::string sourceHash;
    std::string layout;
    /// The version of Plumbline that read the files.
    std::string version;
    /// The assumptions that were made in reading the files.
    Notices notices;
    int months = 0;
    int step = 1;
    std::vector<int> numbers;
    std::vector<Series> series;
    Audit audit;

    /// Returns the text of describeAudit, if there was an audit, followed by the notices.
    Notices remarks(const Start& start) const;
    /// Inserts a series at its position in display order.
    void add(const std::string& id, Paths paths);
};

/// Returns the imported scenarios as a set, with the slope if they have the 1Y and 20Y yields. The set keeps
/// `imported` alive, and the cache must outlive the set.
ScenarioSet makeScenarioSet(const std::shared_ptr<const ImportedSet>& imported, const Start& start,
                            SeriesCache& cache);
/// Returns a hash of the size, scenario numbers, series ids and values, which ignores the padding of rows.
std::string hashOf(const ImportedSet& imported);

} // namespace plumb

// Declares scenarios that were read from a user's files.
#pragma once

#include "core/scenarios/prescribed.h"
#include "core/scenarios/scenario_set.h"
#include "core/scenarios/series_cache.h"
#include "core/scenarios/stored_paths.h"
#include "core/text/input_error.h"

namespace plumb {

struct ImportedSet {
    struct Series {
        std::string id;
        StoredPaths paths;
    };

    /// A hash of the scenarios as they were read.
    std::string key;
    /// The name of the file or folder, and an XXH3 hash of the bytes that were read.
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
    /// A line for each file: its SHA-256, two spaces and its name. A zip or workbook comes before its
    /// contents. Imports by releases before 0.3 have none.
    std::vector<std::string> checksums;
    /// The date in the file's name, if it is named as one of the NAIC's monthly releases.
    std::optional<Date> releaseDate;
    PickingValues picking;
    /// If these files are Plumbline's export of a replay, this names the file that was replayed.
    std::string replayOf;

    /// Returns the text of describeAudit, if there was an audit, followed by the notices.
    Notices remarks(const Start& start) const;
    bool has(std::string_view id) const;
    /// Returns a series that the set has.
    const StoredPaths& paths(std::string_view id) const;
    /// Inserts a series at its position in display order.
    void add(const std::string& id, StoredPaths paths);
    /// Returns whether the scenarios belong in a companion file, and that file was not
    /// found or cannot be read.
    bool isMissing() const;
};

/// Returns the imported scenarios as a set, with the slope if they have the 1Y and 20Y yields. The set keeps
/// `imported` alive, and the cache must outlive the set.
ScenarioSet makeScenarioSet(const std::shared_ptr<const ImportedSet>& imported, const Start& start,
                            SeriesCache& cache);
/// Returns the set with the price index of each equity index for which it has only the price returns.
ScenarioSet withPriceIndices(ScenarioSet set);
/// Returns a hash of the values at every `step`th month, which ignores the padding of rows.
std::string hashOf(const Paths& paths, int step);
/// Returns a hash of the size, scenario numbers, series and picking values. `known` may hold the hashes of
/// some series by id, which saves loading them.
std::string hashOf(const ImportedSet& imported, const Job& job = {},
                   const std::map<std::string, std::string>& known = {});
/// Returns the name and the SHA-256 of each entry of `checksums`.
std::vector<std::pair<std::string, std::string>> fileChecksums(const ImportedSet& imported);
/// Returns a sentence for each entry of `checksums`, or for only the first `maxFiles` of them.
std::string describeChecksums(const ImportedSet& imported, size_t maxFiles = SIZE_MAX);

} // namespace plumb

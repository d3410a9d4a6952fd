#pragma once

#include "core/contracts/reserve.h"
#include "core/criteria/finding.h"
#include "core/run/request.h"
#include "core/stats/correlation.h"
#include "core/stats/summary.h"

#include <map>

namespace plumb {

/// Runs of one revision reproduce exactly. Raise it, once for each release, when a change moves any stored
/// number or verdict, even in its last bit. A change of wording does not need a new revision.
inline constexpr int kEngineRevision = 3;

struct SeriesStatistics {
    std::string id;
    std::map<int, Summary> byMonth;
    /// Of months 1 to the key together, as the Academy tabulates the slope.
    std::map<int, Summary> pooledThrough;
};

/// What a run found. It holds no paths: the request remakes them.
struct RunResult {
    RunRequest request;
    /// With every formula replaced by its result.
    Values parameters;
    std::string fingerprint;
    std::string version;
    int engineRevision = kEngineRevision;
    /// When it ran, in UTC.
    std::string made;
    /// A hash of each bundled file that it drew on and its request does not hold, by the file's name.
    std::map<std::string, std::string> bundledData;
    Notices notices;
    /// All that the scenarios hold, summarised or not, and the months between their observations.
    std::vector<std::string> series;
    int step = 1;
    /// The numbers of the scenarios that the picker chose, if it did.
    std::vector<int> picked;
    std::vector<SeriesStatistics> statistics;
    std::map<int, ShapeShares> shapes;
    Correlations correlations;
    std::vector<Finding> findings;
    /// Those of the pack `realism`, asked for or not. Empty without packs, and in runs of release 0.1.
    std::vector<Finding> realism;
    /// Of the request's contracts, and then of its blocks.
    std::vector<Reserve> reserves;
    std::optional<C1Figures> c1;

    bool awaitsVerdicts() const { return score(findings).awaited + score(realism).awaited > 0; }

    /// These are null if the run left it out.
    const Finding* find(std::string_view pack, std::string_view id) const {
        for (const Finding& finding : findings)
            if (finding.pack == pack && finding.id == id)
                return &finding;
        return nullptr;
    }
    const Reserve* findReserve(std::string_view name) const {
        for (const Reserve& reserve : reserves)
            if (reserve.name == name)
                return &reserve;
        return nullptr;
    }
    const SeriesStatistics* find(std::string_view id) const {
        for (const SeriesStatistics& each : statistics)
            if (each.id == id)
                return &each;
        return nullptr;
    }
};

struct NamedResult {
    std::string name;
    const RunResult* result;
};

/// Month 0, every twelfth, and the last.
inline bool isYearEnd(int month, int lastMonth) {
    return month % 12 == 0 || month == lastMonth;
}

/// The horizons that tables show first: 1, 5, 10 and 30 years as far as the run goes, and its end.
std::vector<int> keyHorizons(int lastMonth);

std::string_view programVersion();

} // namespace plumb

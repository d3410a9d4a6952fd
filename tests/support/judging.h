#pragma once

#include "core/criteria/judge.h"
#include "tests/support/requests.h"

namespace plumb {

/// A pack of one criterion, whose own keys start on line 5.
inline Pack packOf(const std::string& criterion) {
    return parsePack("id = 'own'\n[[criterion]]\nid = 'it'\ntitle = 'It'\n" + criterion, "own.toml");
}

inline Finding judgedBy(const Pack& pack, const ScenarioSet& set) {
    SeriesCache cache;
    return Judge(cache).judge(pack, {set, {}, {}}, bundledHistory()).front();
}

/// For sets of a few months: a criterion that names none is judged on all that there are.
inline Finding judged(const std::string& criterion, const ScenarioSet& set) {
    Pack pack = packOf(criterion);
    if (Criterion& only = pack.criteria.front(); only.usualMonths)
        only.query = withMonths(only.query, std::nullopt);
    return judgedBy(pack, set);
}

} // namespace plumb

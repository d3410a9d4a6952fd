// Evaluates a single criterion, given as TOML, on a scenario set.
#pragma once

#include "core/criteria/judge.h"
#include "tests/support/requests.h"

namespace plumb {

/// Returns a pack, read as "own.toml", with one criterion whose given keys start on line 5.
/// The pack counts as stored, since made-up scenarios have yields and limits of up to 100%.
inline Pack singleCriterionPack(const std::string& criterion) {
    return parsePack("id = 'own'\n[[criterion]]\nid = 'it'\ntitle = 'It'\n" + criterion, "own.toml", true);
}

inline Finding judgeFirstCriterion(const Pack& pack, const ScenarioSet& set) {
    SeriesCache cache;
    return Judge(cache).judge(pack, {set, {}, {}}, bundledHistory()).front();
}

/// Returns the finding of one criterion. If it names no months, all months of the set are used, so that a
/// short set can be judged.
inline Finding judgeCriterion(const std::string& criterion, const ScenarioSet& set) {
    Pack pack = singleCriterionPack(criterion);
    if (Criterion& only = pack.criteria.front(); only.usesDefaultMonths)
        only.query = withMonths(only.query, std::nullopt);
    return judgeFirstCriterion(pack, set);
}

} // namespace plumb

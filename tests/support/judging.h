#pragma once

#include "core/criteria/judge.h"
#include "tests/support/requests.h"

namespace plumb {

/// A pack of one criterion, whose own keys start on line 5.
inline Pack packOf(const std::string& criterion) {
    return parsePack("id = 'own'\n[[criterion]]\nid = 'it'\ntitle = 'It'\n" + criterion, "own.toml");
}

inline Finding judged(const std::string& criterion, const ScenarioSet& set) {
    SeriesCache cache;
    return Judge(cache).judge(packOf(criterion), {set, {}, {}}, bundledHistory()).front();
}

} // namespace plumb

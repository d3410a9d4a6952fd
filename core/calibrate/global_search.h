#pragma once

#include "core/calibrate/search_space.h"
#include "core/run/engine.h"

namespace plumb {

/// Which scenarios a point is tried on.
struct ScenarioDraw {
    int scenarios;
    std::int64_t seed;
};

struct GlobalSearch {
    /// Zero where nothing is missed, and empty where the point cannot be run. Called on several threads.
    std::function<std::optional<double>(const Point&, const ScenarioDraw&, Engine&)> cost;
    int generations = 0;
    /// The most scenarios to try a point on, and the first generation's seed. Each takes the next.
    ScenarioDraw draw;
    /// Ends the search early, with the best so far.
    std::stop_token stopEarly;
};

/// Searches the whole space, on few scenarios at first and more as it closes in. Returns a point that can be
/// run, which is the origin if it found none better. Throws Cancelled.
Point searchGlobally(const SearchSpace& space, const GlobalSearch& search, const Job& job);

} // namespace plumb

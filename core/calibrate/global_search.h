// Searches the whole range of the free parameters with CMA-ES.
#pragma once

#include "core/calibrate/search_space.h"
#include "core/run/engine.h"

namespace plumb {

/// The number of scenarios and the seed with which a point is evaluated.
struct ScenarioDraw {
    int scenarios;
    std::int64_t seed;
};

struct GlobalSearchOptions {
    /// Returns 0 if nothing is missed, and nullopt if the point cannot be run. Called on several threads.
    std::function<std::optional<double>(const SearchPoint&, const ScenarioDraw&, Engine&)> cost;
    int generations = 0;
    /// The maximum number of scenarios, and the first generation's seed. Each generation adds 1 to the seed.
    ScenarioDraw draw;
    /// A stop request ends the search with the best point so far.
    std::stop_token stopEarly;
};

/// Returns the best of the origin, the last generation's best point and the centroid of its best quarter. The
/// search uses few scenarios at first, and up to 4,000 as it converges. Throws Canceled.
SearchPoint searchGlobally(const SearchSpace& space, const GlobalSearchOptions& search, const Job& job);

} // namespace plumb

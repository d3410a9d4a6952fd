#pragma once

#include <map>
#include <set>
#include <string>

namespace plumb {

/// The parts of a result that a view is drawing, which are all that a preview works out.
struct OnScreen {
    std::set<std::string> series;
    /// Series of which only one month is shown.
    std::map<std::string, int> points;
    bool shapes = false;
    /// The contracts' measures, and their exclusion tests.
    bool reserves = false;
    bool exclusion = false;
    /// Whether the criteria are listed with their figures.
    bool verdicts = false;
    /// The packs and ids of the criteria whose evidence is shown.
    std::set<std::pair<std::string, std::string>> evidence;
};

} // namespace plumb

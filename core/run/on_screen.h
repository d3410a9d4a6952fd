#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace plumb {

/// The parts of a result that a view is drawing, which are all that a preview works out.
struct OnScreen {
    std::set<std::string> series;
    /// Those of them that are drawn as fans, and so may be sketched.
    std::set<std::string> fans;
    /// Series of which only one month is shown.
    std::map<std::string, int> points;
    /// Whether a few fans would do, while there is no result at all.
    bool takesFirstLook = false;
    bool shapes = false;
    /// The series whose correlations are shown.
    std::vector<std::string> correlated;
    /// The contracts' measures, and their exclusion tests.
    bool reserves = false;
    bool exclusion = false;
    /// Without `reserves`, the names of the only contracts that are shown.
    std::set<std::string> contracts;
    /// Whether the criteria are listed with their figures.
    bool verdicts = false;
    /// The packs and ids of criteria that are shown without that list, and of those whose evidence is shown.
    std::set<std::pair<std::string, std::string>> criteria;
    std::set<std::pair<std::string, std::string>> evidence;
};

} // namespace plumb

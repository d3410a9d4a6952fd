// The parts of a result that the window is displaying, which are all that a preview must recalculate.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace plumb {

struct OnScreen {
    /// The series that are shown at every month.
    std::set<std::string> series;
    /// The members of `series` that are drawn as fan charts, and so may be sketched.
    std::set<std::string> fans;
    /// The series that are shown at one month only, with that month.
    std::map<std::string, int> points;
    /// If true, the page can show the main fans alone while the first run is under way.
    bool takesFirstLook = false;
    bool shapes = false;
    /// The series whose correlations are shown. If there are any, a preview keeps no other correlations.
    std::vector<std::string> correlated;
    /// If true, the measures of all the contracts and blocks are shown.
    bool reserves = false;
    /// If this and `reserves` are both true, the contracts' exclusion tests are shown.
    bool exclusion = false;
    /// The names of the contracts that are shown when `reserves` is false.
    std::set<std::string> contracts;
    /// If true, the whole list of criteria is shown with its values.
    bool verdicts = false;
    /// The pack and id of each criterion that is shown outside that list.
    std::set<std::pair<std::string, std::string>> criteria;
    /// The pack and id of each criterion whose evidence chart is shown.
    std::set<std::pair<std::string, std::string>> evidence;
};

} // namespace plumb

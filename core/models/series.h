#pragma once

#include "core/market/curve.h"
#include "core/text/number.h"

#include <string>
#include <vector>

namespace plumb {

/// What a series' id stands for, whichever model or file supplies it.
struct SeriesInfo {
    std::string id;
    /// "20Y Treasury yield".
    std::string label;
    /// "20Y", where room is short.
    std::string shortLabel;
    /// The title of an axis: "Par yield".
    std::string measure;
    Unit unit = Unit::Percent;
};

/// 20Y less 1Y.
inline constexpr const char* kSlope = "slope";

/// "ust_20y".
std::string tenorSeries(size_t tenor);
std::vector<std::string> allTenorSeries();

/// Every series that users can ask for, in the order in which they are shown.
const std::vector<SeriesInfo>& knownSeries();
std::vector<std::string> knownSeriesIds();

/// An id that is not among the known series is its own label.
SeriesInfo seriesInfo(std::string_view id);

} // namespace plumb

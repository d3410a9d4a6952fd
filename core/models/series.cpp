#include "core/models/series.h"

#include "core/text/words.h"

#include <algorithm>

namespace plumb {

std::string tenorSeries(size_t tenor) {
    return "ust_" + lowerCase(kTenorNames.at(tenor));
}

std::vector<std::string> allTenorSeries() {
    std::vector<std::string> ids;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        ids.push_back(tenorSeries(tenor));
    return ids;
}

const std::vector<SeriesInfo>& knownSeries() {
    static const std::vector<SeriesInfo> known = [] {
        std::vector<SeriesInfo> series;
        for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
            const std::string name(kTenorNames.at(tenor));
            series.push_back({tenorSeries(tenor), name + " Treasury yield", name, "Par yield"});
        }
        series.push_back({kSlope, "Slope (20Y − 1Y)", "Slope", "20Y less 1Y yield"});
        return series;
    }();
    return known;
}

std::vector<std::string> knownSeriesIds() {
    std::vector<std::string> ids;
    for (const SeriesInfo& series : knownSeries())
        ids.push_back(series.id);
    return ids;
}

SeriesInfo seriesInfo(std::string_view id) {
    const auto known = std::ranges::find(knownSeries(), id, &SeriesInfo::id);
    const std::string name(id);
    return known != knownSeries().end() ? *known : SeriesInfo{name, name, name, name, Unit::Number};
}

} // namespace plumb

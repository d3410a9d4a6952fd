#include "core/run/result.h"

#include <algorithm>

namespace plumb {

const Finding* RunOutput::findFinding(std::string_view pack, std::string_view id) const {
    const auto found = std::ranges::find_if(
        findings, [&](const Finding& finding) { return finding.pack == pack && finding.id == id; });
    return found != findings.end() ? &*found : nullptr;
}

const Reserve* RunOutput::findReserve(std::string_view name) const {
    const auto found = std::ranges::find(reserves, name, &Reserve::name);
    return found != reserves.end() ? &*found : nullptr;
}

const SeriesStatistics* RunOutput::findStatistics(std::string_view id) const {
    const auto found = std::ranges::find(statistics, id, &SeriesStatistics::id);
    return found != statistics.end() ? &*found : nullptr;
}

std::vector<int> keyHorizons(int lastMonth) {
    std::vector<int> horizons;
    for (const int month : {12, 60, 120, 360})
        if (month < lastMonth)
            horizons.push_back(month);
    horizons.push_back(lastMonth);
    return horizons;
}

} // namespace plumb

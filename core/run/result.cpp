#include "core/run/result.h"

#include "core/text/algorithms.h"

namespace plumb {

const Finding* RunOutput::findFinding(std::string_view pack, std::string_view id) const {
    return findIf(findings, [&](const Finding& finding) { return finding.pack == pack && finding.id == id; });
}

const Reserve* RunOutput::findReserve(std::string_view name) const {
    return findBy(reserves, name, &Reserve::name);
}

const SeriesStatistics* RunOutput::findStatistics(std::string_view id) const {
    return findBy(statistics, id, &SeriesStatistics::id);
}

std::vector<int> keyHorizons(int lastMonth) {
    std::vector horizons{12, 60, 120, 360};
    std::erase_if(horizons, [&](int month) { return month >= lastMonth; });
    horizons.push_back(lastMonth);
    return horizons;
}

} // namespace plumb

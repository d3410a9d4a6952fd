#include "core/run/engine.h"

#include "core/models/series.h"

#include <algorithm>

namespace plumb {
namespace {

std::vector<int> monthsToSummarize(const RunRequest& request, Detail detail) {
    std::vector<int> months;
    for (int month = 0; month <= request.simulation.months; ++month)
        if (detail == Detail::Full || request.monthly || isYearEnd(month, request.simulation.months))
            months.push_back(month);
    return months;
}

template <class Figures>
std::map<int, Figures> byMonth(const std::vector<int>& months, const std::vector<Figures>& figures) {
    std::map<int, Figures> result;
    for (size_t i = 0; i < months.size(); ++i)
        result.emplace_hint(result.end(), months[i], figures[i]);
    return result;
}

SeriesStatistics statisticsOf(const std::string& id, const ScenarioSet& set, const std::vector<int>& months,
                              const Job& job) {
    const PathsPtr paths = set.paths(id, job);
    SeriesStatistics statistics{id, byMonth(months, summarizeMonths(*paths, months, job)), {}};
    if (id == kSlope)
        for (const int horizon : keyHorizons(set.months))
            statistics.pooledThrough[horizon] = summarizePooled(levels(paths, {1, horizon}), job);
    return statistics;
}

double fractionOf(size_t done, size_t all) {
    return static_cast<double>(done) / static_cast<double>(all);
}

} // namespace

std::vector<int> keyHorizons(int lastMonth) {
    std::vector<int> horizons;
    for (const int month : {12, 60, 120, 360})
        if (month < lastMonth)
            horizons.push_back(month);
    horizons.push_back(lastMonth);
    return horizons;
}

std::string_view programVersion() {
    return PLUMBLINE_VERSION;
}

RunResult Engine::run(const RunRequest& request, Detail detail, const Job& job) {
    RunResult result{.request = request, .version = std::string(programVersion()), .made = timestampNow()};
    const Generator generator = check(request, result.notices);
    result.parameters = generator.parameters();
    m_cache.setBudget(cacheBudget(request));
    const ScenarioSet set = generator.scenarios(m_cache);
    const std::vector<int> months = monthsToSummarize(request, detail);

    job.report(0, "Simulating");
    if (request.series.empty())
        result.shapes = byMonth(months, shapeShares(set, months, request.tolerances, job));
    result.fingerprint = generator.fingerprint(m_cache, job);

    std::vector<std::string> series;
    std::ranges::copy_if(set.series, std::back_inserter(series), [&](const std::string& id) {
        return request.series.empty() || std::ranges::count(request.series, id) > 0;
    });
    for (const std::string& id : series) {
        job.part(0.3, 0.7).report(fractionOf(result.statistics.size(), series.size()), "Summarising");
        result.statistics.push_back(statisticsOf(id, set, months, job));
    }
    if (request.series.empty()) {
        job.report(0.7, "Correlating");
        result.correlations = correlate(set, series, {1, set.months}, job);
    }

    const Job judging = job.part(0.75, 1);
    for (size_t i = 0; i < request.packs.size(); ++i) {
        const Job part =
            judging.part(fractionOf(i, request.packs.size()), fractionOf(i + 1, request.packs.size()));
        std::ranges::move(
            m_judge.judge(request.packs[i], {set, part, request.tolerances, detail == Detail::Full}),
            std::back_inserter(result.findings));
    }
    return result;
}

} // namespace plumb

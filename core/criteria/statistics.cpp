#include "core/criteria/statistics.h"

#include "core/stats/derived_samples.h"

namespace plumb {

const std::vector<Statistic>& builtInStatistics() {
    static const std::vector<Statistic> statistics = [] {
        std::vector<Statistic> all;
        for (const auto& group : {tailStatistics(), momentStatistics(), pathStatistics(), curveStatistics()})
            all.insert(all.end(), group.begin(), group.end());
        all.push_back(reserveStatistic());
        return all;
    }();
    return statistics;
}

Observation observationOf(const DerivationPtr& derived) {
    return {.series = derived->info.id,
            .transform = Transform::ScenarioValue,
            .months = MonthRange{1, derived->horizon.value()},
            .derivation = derived};
}

ChartData histogramOf(const Distribution& distribution, const Observation& observation,
                      const ScenarioSet& set) {
    const Sample& sample = distribution.sample();
    ChartData chart{.title = describe(observation, set)};
    chart.x = {labelOf(observation), unitOf(observation)};
    chart.y = {sample.rows > 1 ? "Share of scenario-months" : "Share of scenarios", Unit::Percent};
    if (observation.transform != Transform::LongestSojourn) {
        chart.traces = {histogram(distribution)};
        return chart;
    }
    // The scenarios without a sojourn would dwarf the rest.
    const Distribution sojourns(keepWhere(sample, sample, 0, kInfinity), distribution.job());
    const double withSojourn =
        static_cast<double>(sojourns.count()) / static_cast<double>(distribution.count());
    ChartData::Trace& bars = chart.traces.emplace_back(histogram(sojourns, true));
    for (double& share : bars.y)
        share *= withSojourn;
    chart.x.title = "Longest stay, in months";
    bars.name = formatFixed(withSojourn, Unit::Percent, 1) + " of scenarios have one";
    return chart;
}

} // namespace plumb

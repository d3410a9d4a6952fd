#include "core/criteria/statistics.h"

#include "core/stats/derived_samples.h"

namespace plumb {

const std::vector<Statistic>& builtInStatistics() {
    static const std::vector<Statistic> words = [] {
        std::vector<Statistic> all;
        for (const auto& some : {tailStatistics(), momentStatistics(), pathStatistics(), curveStatistics()})
            all.insert(all.end(), some.begin(), some.end());
        all.push_back(reserveStatistic());
        return all;
    }();
    return words;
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
    const Distribution stays(keepWhere(sample, sample, 0, kInfinity), distribution.job());
    ChartData::Trace& bars = chart.traces.emplace_back(histogram(stays, true));
    for (double& share : bars.y)
        share *= static_cast<double>(stays.count()) / static_cast<double>(distribution.count());
    chart.x.title = "Longest stay, in months";
    bars.name = formatFixed(static_cast<double>(stays.count()) / static_cast<double>(distribution.count()),
                            Unit::Percent, 1) +
                " of scenarios have one";
    return chart;
}

} // namespace plumb

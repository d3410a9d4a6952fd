#include "core/stats/set_comparison.h"

#include "core/compute/parallel.h"
#include "core/models/series.h"
#include "core/stats/moments.h"
#include "core/stats/shapes.h"
#include "core/text/algorithms.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace plumb {
namespace {

using Kind = ComparedStatistic::Kind;

std::vector<int> horizonsUpTo(int lastMonth) {
    std::vector<int> months;
    for (const int years : {1, 2, 3, 5, 10, 15, 20, 25, 30, 50, 75})
        if (12 * years < lastMonth)
            months.push_back(12 * years);
    months.push_back(lastMonth);
    return months;
}

bool isWealth(const ComparedStatistic& statistic) {
    return seriesInfo(statistic.series).wealth;
}

double annualVolatility(const Paths& paths, const ComparedStatistic& statistic, const Job& job) {
    const bool usesLogs = isWealth(statistic);
    const std::vector<int> months = monthsIn({1, statistic.month}, statistic.step);
    std::vector<PowerSums> byMonth(months.size());
    parallelFor(static_cast<int>(months.size()), job, [&](int index) {
        const int month = months[static_cast<size_t>(index)];
        const std::span<const float> now = paths.at(month);
        const float* const before = paths.row(month - statistic.step);
        std::vector<float> changes(now.size());
        if (usesLogs)
            std::transform(now.begin(), now.end(), before, changes.begin(),
                           [](float to, float from) { return std::log(to / from); });
        else
            std::transform(now.begin(), now.end(), before, changes.begin(), std::minus<>());
        byMonth[static_cast<size_t>(index)] = powerSums(changes, 0);
    });
    PowerSums total{};
    for (const PowerSums& sums : byMonth)
        std::ranges::transform(total, sums, total.begin(), std::plus<>());
    return momentsOf(total, 0).stdev * std::sqrt(12.0 / statistic.step);
}

double shareInverted(const Paths& shorter, const Paths& longer, const ComparedStatistic& statistic) {
    const std::vector<int> months = monthsIn({1, statistic.month}, statistic.step);
    double inverted = 0;
    for (const int month : months) {
        const std::span<const float> yields = shorter.at(month);
        inverted += std::inner_product(yields.begin(), yields.end(), longer.row(month), 0, std::plus<>(),
                                       std::greater<>());
    }
    return inverted / static_cast<double>(months.size()) / shorter.scenarios();
}

double rootMeanSquare(std::span<const StatisticGap> gaps, const auto& includes) {
    double squares = 0;
    int count = 0;
    for (const StatisticGap& gap : gaps)
        if (includes(gap.statistic) && std::isfinite(gap.size())) {
            squares += gap.size() * gap.size();
            ++count;
        }
    return count > 0 ? std::sqrt(squares / count) : kUndefined;
}

} // namespace

bool ComparedStatistic::isCentral() const {
    return kind == Kind::Percentile &&
           (percentile == Summary::P5 || percentile == Summary::P50 || percentile == Summary::P95);
}

std::vector<ComparedStatistic> sharedStatistics(const ScenarioSet& first, const ScenarioSet& second) {
    const int step = std::lcm(first.step, second.step);
    const int last = std::min(first.months, second.months) / step * step;
    if (last == 0)
        return {};
    const auto inBoth = [&](const std::string& id) { return first.has(id) && second.has(id); };
    std::vector<std::string> ids = allTenorSeries();
    ids.emplace_back(kSlope);
    std::ranges::copy(seriesId("equity", kEquityIndices), std::back_inserter(ids));
    std::erase_if(ids, std::not_fn(inBoth));

    std::vector<ComparedStatistic> statistics;
    for (const std::string& id : ids) {
        for (const int month : horizonsUpTo(last))
            for (const auto percentile : {Summary::P1, Summary::P5, Summary::P25, Summary::P50, Summary::P75,
                                          Summary::P95, Summary::P99})
                statistics.push_back({.series = id, .month = month, .percentile = percentile});
        statistics.push_back({.kind = Kind::Volatility, .series = id, .month = last, .step = step});
    }
    for (const TenorPair& pair : kInversionPairs)
        if (inBoth(tenorSeries(pair.shorter)) && inBoth(tenorSeries(pair.longer)))
            statistics.push_back({.kind = Kind::Inversion,
                                  .series = tenorSeries(pair.shorter),
                                  .month = last,
                                  .step = step,
                                  .longer = tenorSeries(pair.longer)});
    return statistics;
}

std::vector<double> measure(std::span<const ComparedStatistic> statistics, const ScenarioSet& set,
                            const Job& job) {
    // Fetching the yields together lets the model compute them in one pass.
    std::vector<std::string> yields = allTenorSeries();
    std::erase_if(yields,
                  [&](const auto& id) { return !contains(statistics, id, &ComparedStatistic::series); });
    const std::vector<PathsPtr> held = set.fetch(yields, job);

    std::vector<double> values;
    PathsPtr paths;
    Summary summary;
    const ComparedStatistic* previous = nullptr;
    for (const ComparedStatistic& statistic : statistics) {
        const bool sameSeries = previous != nullptr && previous->series == statistic.series;
        if (!sameSeries)
            paths = set.paths(statistic.series, job);
        if (statistic.kind == Kind::Volatility) {
            values.push_back(annualVolatility(*paths, statistic, job));
        } else if (statistic.kind == Kind::Inversion) {
            values.push_back(shareInverted(*paths, *set.paths(statistic.longer, job), statistic));
        } else {
            if (!sameSeries || previous->kind != Kind::Percentile || previous->month != statistic.month)
                summary = summarize(paths->at(statistic.month));
            values.push_back(summary[statistic.percentile]);
        }
        previous = &statistic;
    }
    return values;
}

double StatisticGap::size() const {
    return statistic.kind == Kind::Percentile && isWealth(statistic) ? std::log(found / target)
                                                                     : found - target;
}

std::vector<StatisticGap> gapsBetween(const ScenarioSet& target, const ScenarioSet& other, const Job& job) {
    const std::vector<ComparedStatistic> statistics = sharedStatistics(target, other);
    const std::vector<double> targets = measure(statistics, target, job);
    const std::vector<double> found = measure(statistics, other, job);
    std::vector<StatisticGap> gaps;
    gaps.reserve(statistics.size());
    for (size_t i = 0; i < statistics.size(); ++i)
        gaps.push_back({statistics[i], targets[i], found[i]});
    return gaps;
}

RmsGaps rmsGaps(std::span<const StatisticGap> gaps) {
    const auto isYield = [](const auto& each) { return each.series.starts_with(kPar); };
    return {rootMeanSquare(gaps, [&](const auto& each) { return each.isCentral() && isYield(each); }),
            rootMeanSquare(gaps, [](const auto& each) { return each.isCentral() && isWealth(each); }),
            rootMeanSquare(gaps,
                           [&](const auto& each) { return each.kind == Kind::Volatility && isYield(each); }),
            rootMeanSquare(gaps, [](const auto& each) { return each.kind == Kind::Inversion; })};
}

} // namespace plumb

#include "core/stats/traits.h"

#include "core/compute/parallel.h"
#include "core/models/series.h"
#include "core/stats/moments.h"
#include "core/stats/shapes.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace plumb {
namespace {

using Kind = ComparedFigure::Kind;

std::vector<int> horizonsUpTo(int lastMonth) {
    std::vector<int> months;
    for (const int years : {1, 2, 3, 5, 10, 15, 20, 25, 30, 50, 75})
        if (12 * years < lastMonth)
            months.push_back(12 * years);
    months.push_back(lastMonth);
    return months;
}

bool isWealth(const ComparedFigure& trait) {
    return seriesInfo(trait.series).wealth;
}

double annualVolatility(const Paths& paths, const ComparedFigure& trait, const Job& job) {
    const bool ofLogs = isWealth(trait);
    const std::vector<int> months = monthsIn({1, trait.month}, trait.step);
    std::vector<PowerSums> byMonth(months.size());
    parallelFor(static_cast<int>(months.size()), job, [&](int index) {
        const int month = months[static_cast<size_t>(index)];
        const std::span<const float> now = paths.at(month);
        const float* const before = paths.row(month - trait.step);
        std::vector<float> changes(now.size());
        if (ofLogs)
            std::transform(now.begin(), now.end(), before, changes.begin(),
                           [](float to, float from) { return std::log(to / from); });
        else
            std::transform(now.begin(), now.end(), before, changes.begin(), std::minus<>());
        byMonth[static_cast<size_t>(index)] = powerSums(changes, 0);
    });
    PowerSums total{};
    for (const PowerSums& sums : byMonth)
        std::ranges::transform(total, sums, total.begin(), std::plus<>());
    return momentsOf(total, 0).stdev * std::sqrt(12.0 / trait.step);
}

double shareInverted(const Paths& shorter, const Paths& longer, const ComparedFigure& trait) {
    const std::vector<int> months = monthsIn({1, trait.month}, trait.step);
    double inverted = 0;
    for (const int month : months) {
        const std::span<const float> yields = shorter.at(month);
        inverted += std::inner_product(yields.begin(), yields.end(), longer.row(month), 0, std::plus<>(),
                                       std::greater<>());
    }
    return inverted / static_cast<double>(months.size()) / shorter.scenarios();
}

template <class Keeps>
double rootMeanSquare(std::span<const FigureGap> gaps, const Keeps& keeps) {
    double squares = 0;
    int count = 0;
    for (const FigureGap& gap : gaps)
        if (keeps(gap.trait) && std::isfinite(gap.size())) {
            squares += gap.size() * gap.size();
            ++count;
        }
    return count > 0 ? std::sqrt(squares / count) : kUndefined;
}

} // namespace

bool ComparedFigure::isCentral() const {
    return kind == Kind::Percentile &&
           (percentile == Summary::P5 || percentile == Summary::P50 || percentile == Summary::P95);
}

std::vector<ComparedFigure> sharedStatistics(const ScenarioSet& first, const ScenarioSet& second) {
    const int step = std::lcm(first.step, second.step);
    const int last = std::min(first.months, second.months) / step * step;
    if (last == 0)
        return {};
    const auto inBoth = [&](const std::string& id) { return first.has(id) && second.has(id); };
    std::vector<std::string> ids = allTenorSeries();
    ids.emplace_back(kSlope);
    std::ranges::copy(seriesOf("equity", kEquityIndices), std::back_inserter(ids));
    std::erase_if(ids, std::not_fn(inBoth));

    std::vector<ComparedFigure> statistics;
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

std::vector<double> measure(std::span<const ComparedFigure> statistics, const ScenarioSet& set,
                            const Job& job) {
    // Fetching the yields together lets the model compute them in one pass.
    std::vector<std::string> yields = allTenorSeries();
    std::erase_if(yields, [&](const std::string& id) {
        return std::ranges::find(statistics, id, &ComparedFigure::series) == statistics.end();
    });
    const std::vector<PathsPtr> held = set.fetch(yields, job);

    std::vector<double> values;
    PathsPtr paths;
    Summary summary;
    const ComparedFigure* previous = nullptr;
    for (const ComparedFigure& trait : statistics) {
        const bool sameSeries = previous != nullptr && previous->series == trait.series;
        if (!sameSeries)
            paths = set.paths(trait.series, job);
        if (trait.kind == Kind::Volatility) {
            values.push_back(annualVolatility(*paths, trait, job));
        } else if (trait.kind == Kind::Inversion) {
            values.push_back(shareInverted(*paths, *set.paths(trait.longer, job), trait));
        } else {
            if (!sameSeries || previous->kind != Kind::Percentile || previous->month != trait.month)
                summary = summarize(paths->at(trait.month));
            values.push_back(summary[trait.percentile]);
        }
        previous = &trait;
    }
    return values;
}

double FigureGap::size() const {
    return trait.kind == Kind::Percentile && isWealth(trait) ? std::log(found / target) : found - target;
}

std::vector<FigureGap> gapsBetween(const ScenarioSet& target, const ScenarioSet& other, const Job& job) {
    const std::vector<ComparedFigure> statistics = sharedStatistics(target, other);
    const std::vector<double> targets = measure(statistics, target, job);
    const std::vector<double> found = measure(statistics, other, job);
    std::vector<FigureGap> gaps;
    gaps.reserve(statistics.size());
    for (size_t i = 0; i < statistics.size(); ++i)
        gaps.push_back({statistics[i], targets[i], found[i]});
    return gaps;
}

TypicalGaps typicalGaps(std::span<const FigureGap> gaps) {
    const auto isYield = [](const ComparedFigure& trait) { return trait.series.starts_with(kPar); };
    return {rootMeanSquare(gaps,
                           [&](const ComparedFigure& trait) { return trait.isCentral() && isYield(trait); }),
            rootMeanSquare(gaps,
                           [&](const ComparedFigure& trait) { return trait.isCentral() && isWealth(trait); }),
            rootMeanSquare(gaps,
                           [&](const ComparedFigure& trait) {
                               return trait.kind == Kind::Volatility && isYield(trait);
                           }),
            rootMeanSquare(gaps, [](const ComparedFigure& trait) { return trait.kind == Kind::Inversion; })};
}

} // namespace plumb

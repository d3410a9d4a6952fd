#include "core/criteria/statistics.h"
#include "core/files/toml_table.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

using Formula = std::function<double(const Sums&)>;

Measurement measureFromSums(const Formula& formula, Unit unit, const Query& query,
                            const MeasuringContext& subject) {
    const Sample sample = observe(query.observed, subject.set, subject.job);
    Measurement result{.estimate = estimateFromSums(scenarioSums(sample, subject.job), formula),
                       .unit = unit};
    if (subject.wantsEvidence)
        result.evidence = histogramOf(Distribution(sample, subject.job), query.observed, subject.set);
    return result;
}

/// Measures a statistic that has the unit of its observations. The evidence shows the statistic at every
/// level of the filter's rate if there is a bucket, or else for every year if the observations are changes.
Measurement measureInUnit(const Formula& formula, const char* name, const Query& query,
                          const MeasuringContext& subject) {
    const ScenarioSet& set = subject.set;
    const Filter* const bucket = query.observed.where.get();
    const bool byLevel = bucket != nullptr && bucket->quartile == 0 &&
                         bucket->by.transform == Transform::Level && unitOf(bucket->by) == Unit::Percent;
    const bool byYear = bucket == nullptr && isDifference(query.observed.transform) && set.months >= 24;
    Measurement result =
        measureFromSums(formula, unitOf(query.observed), query,
                        {set, subject.job, {}, subject.wantsEvidence && !byLevel && !byYear});
    if (!subject.wantsEvidence || (!byLevel && !byYear))
        return result;

    ChartData& chart = result.evidence;
    chart.title = fmt::format("{}: {}", query.observed.info().label, name);
    chart.y = {capitalized(name), result.unit};
    result.axis = Measurement::Axis::Y;
    Observation unfiltered = query.observed;
    unfiltered.where = nullptr;
    if (byLevel) {
        chart.x = {labelOf(bucket->by) + (isDifference(unfiltered.transform) ? " before the change" : ""),
                   Unit::Percent};
        const Sample keys = filterKeys(query.observed, set, subject.job);
        chart.traces = {
            binnedStatistic(observe(unfiltered, set, subject.job), keys, 0.01, formula, subject.job)};
        chart.traces[0].name = "Scenarios";
        result.markerRange = {bucket->above, bucket->upTo};
        result.canOverlayHistory = true;
        return result;
    }
    chart.x = yearsAxis();
    ChartData::Trace& line = chart.traces.emplace_back(ChartData::Trace{.name = "Each year"});
    for (int end = (unfiltered.period + 11) / 12 * 12; end <= set.months; end += 12) {
        unfiltered.months = MonthRange{end - 11, end};
        line.x.push_back(end / 12.0 - 0.5);
        line.y.push_back(formula(totalOf(scenarioSums(observe(unfiltered, set, subject.job), subject.job))));
    }
    const MonthRange months = monthsOf(query.observed, set);
    result.markerRange = {(months.first - 1) / 12.0, months.last / 12.0};
    return result;
}

double periodsPerYear(const Query& query) {
    return 12.0 / query.observed.period;
}

Measurement measureMean(const Query& query, const MeasuringContext& subject) {
    const double scale = query.annualized ? periodsPerYear(query) : 1;
    return measureInUnit([&](const Sums& sums) { return scale * sums.x / sums.n; },
                         query.annualized ? "annualised mean" : "mean", query, subject);
}

Measurement measureDeviation(const Query& query, const MeasuringContext& subject) {
    return measureInUnit([](const Sums& sums) { return momentsOf(sums).stdev; }, "deviation", query, subject);
}

void readVolatility(TomlTable& table, Query& query) {
    Observation& observed = query.observed;
    if (observed.transform == Transform::ScenarioValue)
        table.fail(
            ErrorCode::UnsuitableSeries, "statistic",
            "needs monthly changes, and this series has one figure for each scenario. Choose deviation.");
    if (!table.has("of"))
        observed.transform = observed.info().wealth ? Transform::LogChange : Transform::Change;
    if (!isDifference(observed.transform) || (observed.months && observed.months->first == 0))
        table.fail(ErrorCode::UnsuitableSeries, "statistic",
                   "needs monthly changes, from month 1. Check \"of\" and the months.");
}

Measurement measureVolatility(const Query& query, const MeasuringContext& subject) {
    return measureInUnit(
        [&](const Sums& sums) { return std::sqrt(periodsPerYear(query)) * momentsOf(sums).stdev; },
        "annualised volatility", query, subject);
}

template <double Moments::*Moment>
Measurement measureShape(const Query& query, const MeasuringContext& subject) {
    return measureFromSums([](const Sums& sums) { return momentsOf(sums).*Moment; }, Unit::Number, query,
                           subject);
}

Measurement measureSharpeRatio(const Query& query, const MeasuringContext& subject) {
    const auto ratio = [&](const Sums& sums) {
        const Moments moments = momentsOf(sums);
        const double periods = periodsPerYear(query);
        return moments.stdev > 0
                   ? (periods * moments.mean - query.riskFreeRate) / (std::sqrt(periods) * moments.stdev)
                   : kUndefined;
    };
    return measureFromSums(ratio, Unit::Number, query, subject);
}

Measurement measureCorrelation(const Query& query, const MeasuringContext& subject) {
    const Sample first = observe(query.observed, subject.set, subject.job);
    const Sample second = observe(*query.with, subject.set, subject.job);
    Measurement result{.estimate = estimateFromSums(scenarioSums(first, second, subject.job), correlationOf)};
    if (subject.wantsEvidence) {
        result.evidence.title = "A sample of the pairs";
        result.evidence.x = {labelOf(*query.with), unitOf(*query.with)};
        result.evidence.y = {query.observed.info().shortLabel, unitOf(query.observed)};
        result.evidence.traces = {scatter(second, first)};
    }
    return result;
}

} // namespace

std::vector<Statistic> momentStatistics() {
    constexpr auto series = Statistic::Reads::Series;
    return {
        {"mean", series, false,
         [](TomlTable& table, Query& query) { query.annualized = table.flag("annualised"); }, measureMean,
         Statistic::Kind::Typical},
        {"deviation", series, false, nullptr, measureDeviation},
        {"volatility", series, false, readVolatility, measureVolatility},
        {"skew", series, false, nullptr, measureShape<&Moments::skew>},
        {"kurtosis", series, false, nullptr, measureShape<&Moments::kurtosis>},
        {"sharpe_ratio", series, false,
         [](TomlTable& table, Query& query) {
             table.checkBareNumbers({"risk_free"}, kLargestBareRate);
             query.riskFreeRate = table.number("risk_free", 0);
         },
         measureSharpeRatio},
        {"correlation", Statistic::Reads::Pair, false, nullptr, measureCorrelation},
    };
}

} // namespace plumb

#include "core/criteria/statistics.h"
#include "core/files/toml_table.h"
#include "core/models/series.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

std::string statisticLabel(const Query& query) {
    if (!query.p)
        return "Mean";
    return *query.p == 0.5 ? "Median" : fmt::format("p{}", toDisplay(*query.p, Unit::Percent));
}

ChartData chartByMonth(const Query& query, const std::vector<int>& months,
                       const std::vector<Estimate>& estimates) {
    const SeriesInfo series = query.observed.info();
    ChartData chart{.title = series.label + ", month by month", .x = yearsAxis()};
    chart.y = {series.measure, series.unit};
    ChartData::Trace& line = chart.traces.emplace_back(ChartData::Trace{.name = statisticLabel(query)});
    for (size_t i = 0; i < months.size(); ++i) {
        line.x.push_back(months[i] / 12.0);
        line.y.push_back(estimates[i].value);
    }
    return chart;
}

Measurement measurePeak(const Query& query, const MeasuringContext& subject) {
    const std::vector<int> months = monthsIn(monthsOf(query.observed, subject.set), subject.set.step);
    const auto estimates =
        estimateByMonth(*subject.set.paths(query.observed.series, subject.job), months, query.p, subject.job);
    const auto peak = std::ranges::max_element(estimates, {}, &Estimate::value);
    return {.estimate = *peak,
            .unit = unitOf(query.observed),
            .note = fmt::format("The peak is at month {}, and the interval is that month's.",
                                months[static_cast<size_t>(peak - estimates.begin())]),
            .evidence = chartByMonth(query, months, estimates),
            .axis = Measurement::Axis::Y};
}

/// The path of a series' mean or percentile from its start to its long-run level.
struct Convergence {
    std::vector<Estimate> byMonth;
    Estimate level;

    double start() const { return byMonth.front().value; }
    double halfway() const { return (start() + level.value) / 2; }
    bool rises() const { return level.value > start(); }

    /// Returns the month from which the estimate, or the given end of its interval, stays past halfway.
    double monthPast(double Interval::*end) const {
        // The long-run level is an estimate too, and a nearer one brings halfway forward.
        double mark = halfway();
        if (end != nullptr && std::isfinite(level.interval.value().*end))
            mark -= (level.interval.value().*end - level.value) / 2;
        const auto isPast = [&](const Estimate& estimate) {
            const double value = end != nullptr ? (*estimate.interval).*end : estimate.value;
            return rises() ? value >= mark : value <= mark;
        };
        const auto first = byMonth.begin() + 1;
        const auto month = std::find_if_not(byMonth.rbegin(), std::reverse_iterator(first), isPast).base();
        return month != byMonth.end() ? static_cast<double>(month - byMonth.begin()) : kInfinity;
    }

    /// Returns true if sampling error alone could carry a late month back over halfway.
    bool isLostInNoise() const {
        const Interval late = byMonth.back().interval.value();
        return std::isfinite(late.high - late.low) &&
               std::abs(level.value - halfway()) < late.high - late.low;
    }
};

ChartData convergenceChart(const Convergence& path, const Query& query, const Interval& crossing) {
    // The chart covers whole decades, through the latest month at which halfway may be crossed.
    const double decades = std::floor(crossing.high / 121) + 1;
    const double last = std::min(121 * decades, static_cast<double>(path.byMonth.size())) - 1;
    const std::vector<int> months = monthsIn({0, static_cast<int>(last)});
    ChartData chart = chartByMonth(query, months, path.byMonth);
    chart.x = {"Months from the start", Unit::Months};
    chart.traces[0].x.assign(months.begin(), months.end());
    const Unit unit = unitOf(query.observed);
    for (const auto& [name, at] :
         {std::pair("Halfway", path.halfway()), {"Long-run level", path.level.value}})
        chart.markers.push_back({fmt::format("{} {}", name, formatFixed(at, unit, defaultDecimals(unit))),
                                 ChartData::Marker::Role::Guide, false, at});
    return chart;
}

/// Measures the month from which a series stays past halfway to its level over the query's months.
Measurement measureHalfway(const Query& query, const MeasuringContext& subject) {
    const PathsPtr paths = subject.set.paths(query.observed.series, subject.job);
    const MonthRange longRunMonths = monthsOf(query.observed, subject.set);
    const Sample longRun = levels(paths, longRunMonths);
    const Estimate level = query.p ? estimatePercentile(Distribution(longRun, subject.job), *query.p)
                                   : estimateFromSums(scenarioSums(longRun, subject.job),
                                                      [](const Sums& sums) { return sums.x / sums.n; });
    const double start = estimateByMonth(*paths, {0}, query.p, subject.job).front().value;
    const auto shown = [unit = unitOf(query.observed)](double value) {
        return formatFixed(value, unit, defaultDecimals(unit));
    };
    Measurement result{.unit = Unit::Months};
    // Half of 5% is about the smallest move that 10,000 scenarios can distinguish from noise.
    constexpr int kNearPercent = 5;
    if (std::abs(start - level.value) <= kNearPercent / 100.0 * std::abs(level.value)) {
        result.note = fmt::format(
            "The start, {}, is within {}% of the long-run level, {}, so there is no way to be half of.",
            shown(start), kNearPercent, shown(level.value));
        result.needsOtherStart = true;
        return result;
    }

    result.startsNearLongRun =
        std::abs(start - level.value) <= 0.2 * std::min(std::abs(start), std::abs(level.value));
    const Convergence path{estimateByMonth(*paths, monthsIn({0, longRunMonths.last}), query.p, subject.job),
                           level};
    result.note = fmt::format("It goes from {} to {}.", shown(start), shown(level.value));
    if (path.isLostInNoise()) {
        result.note += " So few scenarios cannot tell half of that from noise. Run more.";
        return result;
    }
    const double month = path.monthPast(nullptr);
    if (std::isinf(month)) {
        result.note += fmt::format(" At month {} it is short of halfway again.", longRunMonths.last);
        return result;
    }
    const Interval crossing{path.monthPast(path.rises() ? &Interval::high : &Interval::low),
                            path.monthPast(path.rises() ? &Interval::low : &Interval::high)};
    result.estimate = {month, crossing};
    result.evidence = convergenceChart(path, query, crossing);
    result.axis = Measurement::Axis::X;
    return result;
}

/// Returns the moments across scenarios of the second difference x(month + 12) − 2 x(month) + x(month − 12).
Moments secondDifference(const Paths& paths, int month) {
    const std::span<const float> before = paths.at(month - 12), at = paths.at(month),
                                 after = paths.at(month + 12);
    Sums sums{};
    for (size_t i = 0; i < at.size(); ++i)
        if (const double bend = after[i] - 2 * at[i] + before[i]; !std::isnan(bend)) {
            sums.n += 1;
            sums.x += bend;
            sums.xx += bend * bend;
        }
    return momentsOf(sums);
}

Measurement measureKink(const Query& query, const MeasuringContext& subject) {
    const PathsPtr paths = subject.set.paths(query.observed.series, subject.job);
    const MonthRange months = monthsOf(query.observed, subject.set);
    const Unit unit = unitOf(query.observed);
    Measurement result{.unit = unit == Unit::Percent ? Unit::BasisPoints : unit};
    const std::vector<int> yearEnds = monthsIn({months.first + 12, months.last - 12}, 12);
    if (yearEnds.empty()) {
        result.note = "A kink needs three year ends in a row, and these months hold fewer.";
        return result;
    }
    int sharpest = 0;
    Moments bend{};
    for (const int month : yearEnds) {
        const Moments moments = secondDifference(*paths, month);
        if (sharpest == 0 || std::abs(moments.mean) > std::abs(bend.mean)) {
            sharpest = month;
            bend = moments;
        }
    }
    // The largest of n second differences is partly luck, so the interval is simultaneous: √(2 ln 20n) is a
    // little over the normal quantile that the Bonferroni correction requires.
    const double criticalValue = std::sqrt(2 * std::log(20.0 * static_cast<double>(yearEnds.size())));
    const double halfWidth =
        paths->scenarios() > 1 ? criticalValue * bend.stdev / std::sqrt(paths->scenarios()) : kInfinity;
    const double size = std::abs(bend.mean);
    result.estimate = {size, Interval{std::max(0.0, size - halfWidth), size + halfWidth}};
    result.note = fmt::format("It is at year {}.", sharpest / 12);
    if (subject.wantsEvidence) {
        const std::vector<int> shown = monthsIn({0, months.last}, subject.set.step);
        result.evidence = chartByMonth(query, shown, estimateByMonth(*paths, shown, {}, subject.job));
        result.evidence.markers.push_back(
            {"Sharpest", ChartData::Marker::Role::Observed, true, sharpest / 12.0});
    }
    return result;
}

} // namespace

std::vector<Statistic> pathStatistics() {
    constexpr auto levels = Statistic::Reads::Levels;
    return {
        {"peak_percentile", levels, false,
         [](TomlTable& table, Query& query) { query.p = readLevel(table, "p"); }, measurePeak,
         Statistic::Kind::Highest},
        {"halfway_month", levels, true,
         [](TomlTable& table, Query& query) {
             if (table.has("p"))
                 query.p = readLevel(table, "p");
             if (!query.observed.months)
                 table.fail(ErrorCode::MissingValue, "months",
                            "is missing. Say which months give the long-run level, as in [961, 1200].");
         },
         measureHalfway},
        {"kink", levels, false, nullptr, measureKink, Statistic::Kind::Other, true, nullptr, true},
    };
}

} // namespace plumb

#include "core/criteria/vocabulary.h"
#include "core/models/series.h"
#include "core/text/toml_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

std::string figureName(const Query& query) {
    return !query.p          ? "Mean"
           : *query.p == 0.5 ? "Median"
                             : fmt::format("p{}", toShown(*query.p, Unit::Percent));
}

Exhibit throughTime(const Query& query, const std::vector<int>& months,
                    const std::vector<Estimate>& estimates) {
    const SeriesInfo series = seriesInfo(query.what.series);
    Exhibit chart{.title = series.label + ", month by month", .x = yearsAxis()};
    chart.y = {series.measure, series.unit};
    Exhibit::Trace& line = chart.traces.emplace_back(Exhibit::Trace{.name = figureName(query)});
    for (size_t i = 0; i < months.size(); ++i) {
        line.x.push_back(months[i] / 12.0);
        line.y.push_back(estimates[i].value);
    }
    return chart;
}

Measurement measurePeak(const Query& query, const Subject& subject) {
    const std::vector<int> months = monthsIn(monthsOf(query.what, subject.set), subject.set.step);
    const auto estimates =
        estimateByMonth(*subject.set.paths(query.what.series, subject.job), months, query.p, subject.job);
    const auto peak = std::ranges::max_element(estimates, {}, &Estimate::value);
    return {.estimate = *peak,
            .unit = unitOf(query.what),
            .note = fmt::format("The peak is at month {}, and the interval is that month's.",
                                months[static_cast<size_t>(peak - estimates.begin())]),
            .evidence = throughTime(query, months, estimates),
            .axis = Measurement::Axis::Y};
}

// The query's months are those of the long-run level.
Measurement measureHalfway(const Query& query, const Subject& subject) {
    const PathsPtr paths = subject.set.paths(query.what.series, subject.job);
    const MonthRange settled = monthsOf(query.what, subject.set);
    const Sample longRun = levels(paths, settled);
    const Estimate level = query.p ? estimatePercentile(Distribution(longRun, subject.job), *query.p)
                                   : estimateFromSums(scenarioSums(longRun, subject.job),
                                                      [](const Sums& sums) { return sums[1] / sums[0]; });
    const double start = estimateByMonth(*paths, {0}, query.p, subject.job).front().value;
    const auto shown = [unit = unitOf(query.what)](double value) {
        return formatFixed(value, unit, decimalsFor(unit));
    };
    Measurement result{.unit = Unit::Months};
    if (std::abs(start - level.value) <= 0.2 * std::abs(level.value)) {
        result.note = fmt::format(
            "The start, {}, is within 20% of the long-run level, {}, so there is no way to be half of.",
            shown(start), shown(level.value));
        result.needsOtherStart = true;
        return result;
    }

    // The way there is followed only as far as is needed, ten years at a time.
    const double direction = level.value > start ? 1 : -1;
    std::vector<int> months;
    std::vector<Estimate> path;
    const auto firstMonth = [&](double Interval::*bound, double goal) {
        for (int month = 0; month <= settled.last; ++month) {
            if (month == std::ssize(path)) {
                const std::vector<int> more = monthsIn({month, std::min(month + 120, settled.last)});
                std::ranges::move(estimateByMonth(*paths, more, query.p, subject.job),
                                  std::back_inserter(path));
                months.insert(months.end(), more.begin(), more.end());
            }
            const Estimate& now = path[static_cast<size_t>(month)];
            if (direction * ((bound != nullptr ? (*now.interval).*bound : now.value) - (start + goal) / 2) >=
                    0 &&
                month > 0)
                return static_cast<double>(month);
        }
        return kInfinity;
    };
    const double halfway = firstMonth(nullptr, level.value);
    if (std::isinf(halfway))
        return result;
    const auto ahead = direction > 0 ? &Interval::high : &Interval::low;
    const auto behind = direction > 0 ? &Interval::low : &Interval::high;
    result.estimate = {halfway, Interval{firstMonth(ahead, level.value), firstMonth(behind, level.value)}};
    result.note = fmt::format("It goes from {} to {}.", shown(start), shown(level.value));
    result.evidence = throughTime(query, months, path);
    result.evidence.x = {"Months from the start", Unit::Months};
    result.evidence.traces[0].x.assign(months.begin(), months.end());
    for (const auto& [name, at] :
         {std::pair("Halfway", (start + level.value) / 2), {"Long-run level", level.value}})
        result.evidence.markers.push_back(
            {fmt::format("{} {}", name, shown(at)), Exhibit::Marker::Role::Guide, false, at});
    result.axis = Measurement::Axis::X;
    return result;
}

/// Each scenario's level a year later, less twice that at the month, plus that a year before.
Sample bendsAt(const Paths& paths, int month) {
    std::vector<float> bends(static_cast<size_t>(paths.scenarios()));
    for (size_t i = 0; i < bends.size(); ++i)
        bends[i] = paths.row(month + 12)[i] - 2 * paths.row(month)[i] + paths.row(month - 12)[i];
    return perScenario(std::move(bends));
}

Measurement measureKink(const Query& query, const Subject& subject) {
    const PathsPtr paths = subject.set.paths(query.what.series, subject.job);
    const MonthRange months = monthsOf(query.what, subject.set);
    const Unit unit = unitOf(query.what);
    Measurement result{.unit = unit == Unit::Percent ? Unit::BasisPoints : unit};
    const std::vector<int> yearEnds = monthsIn({months.first + 12, months.last - 12}, 12);
    if (yearEnds.empty()) {
        result.note = "A kink needs three year ends in a row, and these months hold fewer.";
        return result;
    }
    int sharpest = 0;
    Moments bend{};
    for (const int month : yearEnds) {
        const Moments moments = momentsOf(totalOf(scenarioSums(bendsAt(*paths, month), subject.job)));
        if (sharpest == 0 || std::abs(moments.mean) > std::abs(bend.mean)) {
            sharpest = month;
            bend = moments;
        }
    }
    // The sharpest of many bends is partly luck, so the interval holds for all at once: √(2 ln 20n) is a
    // little over the normal quantile that Bonferroni's rule asks of n.
    const double errors = std::sqrt(2 * std::log(20.0 * static_cast<double>(yearEnds.size())));
    const double reach =
        paths->scenarios() > 1 ? errors * bend.stdev / std::sqrt(paths->scenarios()) : kInfinity;
    const double size = std::abs(bend.mean);
    result.estimate = {size, Interval{std::max(0.0, size - reach), size + reach}};
    result.note = fmt::format("It is at year {}.", sharpest / 12);
    if (subject.wantsEvidence) {
        const std::vector<int> shown = monthsIn({0, months.last}, subject.set.step);
        result.evidence = throughTime(query, shown, estimateByMonth(*paths, shown, {}, subject.job));
        result.evidence.markers.push_back({"Sharpest", Exhibit::Marker::Role::Figure, true, sharpest / 12.0});
    }
    return result;
}

} // namespace

std::vector<Statistic> pathStatistics() {
    constexpr auto levels = Statistic::Reads::Levels;
    return {
        {"peak_percentile", levels, false,
         [](TomlTable& table, Query& query) { query.p = readLevel(table, "p"); }, measurePeak},
        {"halfway_month", levels, true,
         [](TomlTable& table, Query& query) {
             if (table.has("p"))
                 query.p = readLevel(table, "p");
             if (!query.what.months)
                 table.fail("months",
                            "is missing. Say which months give the long-run level, as in [961, 1200].");
         },
         measureHalfway},
        {"kink", levels, false, nullptr, measureKink, true},
    };
}

} // namespace plumb

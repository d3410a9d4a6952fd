#include "core/criteria/applicability.h"

#include "core/models/series.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

std::vector<std::string> lackedSeries(const Query& query, const ScenarioSet& set) {
    std::vector<std::string> lacked = seriesRead(query);
    std::erase_if(lacked, [&](const std::string& id) { return set.has(id); });
    if (query.skipsMissingSeries &&
        std::ranges::any_of(query.parts, [&](const Query& part) { return lackedSeries(part, set).empty(); }))
        lacked.clear();
    return lacked;
}

bool suitsStep(const Query& query, const ScenarioSet& set) {
    return std::ranges::all_of(leavesOf(query), [&](const Query* leaf) {
        const bool oneFigure =
            isPerScenario(leaf->observed.transform) || monthsOf(leaf->observed, set).count() == 1;
        const bool needsEveryMonth = leaf->statistic->needsEveryMonth &&
                                     (!oneFigure || leaf->statistic->reads == Statistic::Reads::Levels);
        return set.step == 1 || (!needsEveryMonth && suitsStep(leaf->observed, set) &&
                                 (!leaf->with || suitsStep(*leaf->with, set)));
    });
}

// Scenario files hold rounded yields, and perhaps only some tenors.
bool startsFrom(Date date, const Start& start) {
    const Curve preset = std::ranges::find(presetStarts(), date, &Start::date)->curve();
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (!start.quoted.filled[tenor] && std::abs(start.curve()[tenor] - preset[tenor]) > 0.5e-4)
            return false;
    return true;
}

void offerOtherStart(const Criterion& criterion, RunConditions& remedy) {
    remedy.start = criterion.offer.start ? criterion.offer.start : remedy.start;
    remedy.settings = criterion.offer.settings;
    remedy.settingsInWords = criterion.offer.settingsInWords;
}

} // namespace

RunConditions ownConditions(const Criterion& criterion, const Start& start, int months) {
    const int last = lastMonthRead(criterion.query);
    RunConditions conditions;
    if (criterion.start && !startsFrom(*criterion.start, start))
        conditions.start = criterion.start;
    // The many short criteria then share one run.
    if (conditions.start || last > months)
        conditions.years = (std::max(last, kUsualMonths) + 11) / 12;
    return conditions;
}

std::optional<Obstacle> obstacleTo(const Criterion& criterion, const MeasuringContext& subject) {
    const ScenarioSet& set = subject.set;
    const Query& query = criterion.query;
    for (const auto& entry : declaredSeriesIn(query))
        if (set.has(entry.first))
            return Obstacle{
                fmt::format("Both the pack and these scenarios have a series {}. Give the pack's another id.",
                            inQuotes(entry.first))};
    std::vector<std::string> lacked = lackedSeries(query, set);
    if (criterion.startsAt && !set.has(criterion.startsAt->first))
        lacked.push_back(criterion.startsAt->first);
    if (!lacked.empty())
        return Obstacle{
            fmt::format("These scenarios lack a series: {}{}.", seriesInfo(lacked.front()).label,
                        lacked.size() > 1 ? fmt::format(", and {} more", lacked.size() - 1) : "")};

    std::vector<std::string> reasons;
    RunConditions remedy;
    if (const int needed = monthsNeeded(query); needed > set.months) {
        const auto leaves = leavesOf(query);
        const int last = std::max(needed, leaves.front()->observed.months.value_or(MonthRange{}).last);
        remedy.years = (last + 11) / 12;
        reasons.push_back(fmt::format("It needs month {}, and the run ends at month {}.", last, set.months));
        // The end of this run tells well enough whether the longer one should also start elsewhere.
        if (criterion.offer && !criterion.startsAt && set.step == 1 &&
            measure(withMonths(query, MonthRange{set.months, set.months}), {set, subject.job, {}, false})
                .needsOtherStart)
            offerOtherStart(criterion, remedy);
    } else if (!suitsStep(query, set)) {
        reasons.push_back(
            fmt::format("It needs months that these scenarios, with a step of {} months, skip.", set.step));
    }
    if (criterion.start && !startsFrom(*criterion.start, set.start)) {
        remedy.start = criterion.start;
        reasons.push_back(fmt::format("It applies only from the curve of {}.", formatDate(*criterion.start)));
    }
    if (const auto& level = criterion.startsAt;
        level && std::abs(set.paths(level->first, subject.job)->row(0)[0] - level->second) >
                     0.01 * std::abs(level->second)) {
        offerOtherStart(criterion, remedy);
        const SeriesInfo series = seriesInfo(level->first);
        reasons.push_back(fmt::format("It applies only when the {} starts at {}.", series.label,
                                      formatValue(level->second, series.unit)));
    }
    for (const auto& limit : {criterion.low, criterion.high})
        if (const ByStart* table = limit ? std::get_if<ByStart>(&limit->rule) : nullptr) {
            const double level = set.start.curve()[kLong];
            if (level < table->begin()->first - 1e-9 || level > table->rbegin()->first + 1e-9)
                reasons.push_back(
                    fmt::format("Its limits are for a starting 20Y from {} to {}, and this one is {}.",
                                formatValue(table->begin()->first, Unit::Percent),
                                formatValue(table->rbegin()->first, Unit::Percent),
                                formatFixed(level, Unit::Percent, 2)));
        }
    if (reasons.empty())
        return std::nullopt;
    return Obstacle{fmt::format("{}", fmt::join(reasons, " ")), remedy, remedy.years && reasons.size() == 1};
}

} // namespace plumb

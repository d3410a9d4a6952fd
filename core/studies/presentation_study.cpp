#include "core/studies/presentation_study.h"

#include "core/models/series.h"
#include "core/studies/all_pages.h"
#include "core/studies/fans.h"
#include "core/studies/reserve_studies.h"
#include "core/studies/reserve_tables.h"
#include "core/studies/result_tables.h"
#include "core/studies/scorecard.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace plumb {

namespace {

std::optional<ChartData> presentedChart(StudyContext& context, const std::string& key,
                                        const std::string& initial) {
    const RunOutput& result = context.result();
    std::vector<Choice> choices = transformed(result.statistics, [](const SeriesStatistics& series) {
        return Choice{series.id, seriesInfo(series.id).label};
    });
    if (hasWholeCurve(context))
        choices.push_back({"curve", "Yield curve"});
    for (const Reserve& reserve : result.reserves)
        if (reserve.isValued())
            choices.push_back({"contract *" + reserve.name, "Figures of " + reserve.name});
    for (const Finding& finding : result.findings)
        if (finding.verdict != Verdict::NotApplicable)
            choices.push_back({findingKey(finding), "Evidence: " + finding.title});
    if (key != "first")
        choices.insert(choices.begin(), {"none", "No second chart"});
    const std::string chosen = context.offerChoice(key, "Chart", choices, initial);
    if (const Finding* finding = findBy(result.findings, chosen, findingKey)) {
        context.shown().evidence.emplace(finding->pack, finding->id);
        return finding->evidence;
    }
    for (const Reserve& reserve : result.reserves)
        if (chosen == "contract *" + reserve.name) {
            context.shown().contracts.insert(reserve.name);
            return percentileChart(result, reserve, context.baseline.get());
        }
    if (chosen == "none")
        return std::nullopt;
    if (chosen == "curve")
        return curveFanChart(context, std::min(120, result.request.months()));
    ChartData chart = fanChart(context.fan(chosen));
    chart.legend = false;
    if (context.baseline)
        std::ranges::move(overlaidFans({{"Baseline", kNeutralColor, context.baseline}}, chosen).fans,
                          std::back_inserter(chart.fans));
    return chart;
}

std::string keyOfMeasure(const Reserve& reserve, MeasureKind kind) {
    return fmt::format("contract *{}:{}", reserve.name, nameOf(kind));
}

/// Returns the measures that can be watched, starting with the one that best shows a change of generator.
std::vector<MeasureKind> watchableMeasures(const Reserve& reserve) {
    if (!reserve.isValued())
        return {};
    return {MeasureKind::Cte70, MeasureKind::Cte98, reserve.capitalMeasure()};
}

Card cardOf(const Finding& finding, const RunOutput* baseline) {
    Card card{finding.title, valueCell(finding, finding.value), {verdictCell(finding)}};
    if (finding.conditions.start)
        card.title += ", from " + formatDate(*finding.conditions.start);
    if (const std::string limits = formatLimits(finding); limits != "–")
        card.details.back().text += "  " + typeset(limits);
    if (baseline != nullptr)
        card.details.push_back(sinceBaselineCell(finding, *baseline));
    return card;
}

/// Returns a failure, or else the much-debated low-for-long test, or else the pass nearest to its limit.
const Finding& representativeFinding(const std::vector<const Finding*>& family) {
    const Finding& urgent = mostUrgentFinding(family);
    const auto debated = std::ranges::find(family, "T4.30y", &Finding::id);
    const bool isJudged = debated != family.end() && (*debated)->verdict != Verdict::NotApplicable;
    return urgent.verdict != Verdict::Fail && isJudged ? **debated : urgent;
}

bool newlyFails(const Finding& finding, const RunOutput* baseline) {
    const Finding* const before =
        baseline != nullptr ? baseline->findFinding(finding.pack, finding.id) : nullptr;
    return finding.verdict == Verdict::Fail && (before == nullptr || before->verdict != Verdict::Fail);
}

/// Counts the failures that are not watched, so that watching a few criteria does not hide the others. The
/// text is always one line, so that the layout does not shift during a drag.
std::string describeOthers(const std::map<CriterionFamily, int>& failing, bool sinceBaseline) {
    constexpr size_t kMaxNamed = 3;
    std::vector<std::string> counts;
    int elsewhere = 0;
    for (const auto& [family, count] : failing)
        if (counts.size() < kMaxNamed)
            counts.push_back(fmt::format("{} in {}", count, titleOf(family)));
        else
            elsewhere += count;
    if (elsewhere > 0)
        counts.push_back(fmt::format("{} more", elsewhere));
    return fmt::format("Others that fail{}: {}.", sinceBaseline ? " since the baseline" : "",
                       counts.empty() ? "none" : joinList(counts, "and"));
}

bool presentationNeedsEngine(StudyContext& context) {
    const bool showsCurve = context.chosen("first") == "curve" || context.chosen("second") == "curve";
    return showsCurve && context.lacksStatistics(allTenorSeries());
}

Study presentationStudy(StudyContext& context) {
    Study study;
    for (const auto& [key, initial] : {std::pair("first", "ust_20y"), {"second", "ust_1y"}})
        if (auto chart = presentedChart(context, key, initial))
            study.charts.push_back(*std::move(chart));

    const RunOutput& result = context.result();
    const RunOutput* const baseline = context.baseline.get();
    const std::string watched = '\n' + context.chosen(kWatchOption) + '\n';
    const auto isWatched = [&](const std::string& key) {
        return watched.find('\n' + key + '\n') != std::string::npos;
    };
    std::map<CriterionFamily, int> failing;
    for (const auto& [family, findings] : findingsByFamily(result))
        for (const Finding* finding : findings)
            if (isWatched(findingKey(*finding))) {
                context.shown().criteria.emplace(finding->pack, finding->id);
                study.cards.push_back(cardOf(*finding, baseline));
            } else if (newlyFails(*finding, baseline)) {
                ++failing[family];
            }
    for (const Reserve& reserve : result.reserves)
        for (const MeasureKind kind : watchableMeasures(reserve))
            if (isWatched(keyOfMeasure(reserve, kind))) {
                context.shown().contracts.insert(reserve.name);
                study.cards.push_back(reserveCard(result, reserve, kind, baseline));
            }
    if (!result.findings.empty())
        study.headline = describeOthers(failing, baseline != nullptr);
    if (!context.shown().fans.empty())
        study.remark =
            fmt::format("Bands hold 98%, 90%, 80% and 50% of the scenarios.{}",
                        baseline != nullptr ? " Grey lines are the baseline's median and 90%." : "");
    if (!context.shown().contracts.empty())
        study.remark = trimmed(study.remark + ' ' + kReserveDisclaimer);
    return study;
}

} // namespace

const PageDescriptor kPresentationPage{"presentation", "Presentation", presentationStudy, kAlwaysAvailable,
                                       presentationNeedsEngine};

std::vector<Watchable> watchableItems(const RunOutput& result) {
    std::vector<Watchable> all;
    for (const auto& [family, findings] : findingsByFamily(result))
        for (const Finding* finding : findings)
            if (finding->pending || finding->verdict != Verdict::NotApplicable)
                all.push_back(
                    {findingKey(*finding), titleOf(family),
                     finding->title + (result.request.packs.size() > 1 ? " (" + finding->pack + ')' : "")});
    for (const Reserve& reserve : result.reserves)
        for (const MeasureKind kind : watchableMeasures(reserve))
            all.push_back({keyOfMeasure(reserve, kind), "Reserves and capital",
                           fmt::format("{}: {}", reserve.name, titleOf(kind))});
    return all;
}

std::vector<std::string> defaultWatchedKeys(const RunOutput& result) {
    constexpr size_t kCards = 6, kReserves = 2;
    std::vector<const Reserve*> reserves;
    for (const Reserve& reserve : result.reserves)
        if (reserve.isValued())
            reserves.push_back(&reserve);
    // Guaranteed life is the contract most sensitive to rates, and the GLWB is also sensitive to equity.
    std::ranges::stable_sort(reserves, {}, [](const Reserve* reserve) {
        return std::pair(reserve->base != "guaranteed-life", reserve->base != "glwb");
    });
    while (reserves.size() > kReserves)
        reserves.pop_back();

    std::vector<const Finding*> urgent;
    for (const auto& entry : findingsByFamily(result))
        if (const Finding& finding = representativeFinding(entry.second);
            finding.pending || finding.verdict != Verdict::NotApplicable)
            urgent.push_back(&finding);
    std::ranges::stable_sort(urgent, {}, [](const Finding* finding) {
        return std::pair(finding->verdict != Verdict::Fail, finding->verdict == Verdict::Review);
    });
    urgent.resize(std::min(urgent.size(), kCards - reserves.size()));

    auto keys = transformed(urgent, [](const Finding* finding) { return findingKey(*finding); });
    for (const Reserve* reserve : reserves)
        keys.push_back(keyOfMeasure(*reserve, watchableMeasures(*reserve).front()));
    return keys;
}

} // namespace plumb

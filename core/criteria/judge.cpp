#include "core/criteria/judge.h"

#include "core/criteria/applicability.h"
#include "core/criteria/cache_key.h"
#include "core/criteria/reference.h"
#include "core/models/series.h"
#include "core/scenarios/stored_set.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

void addNote(Finding& finding, std::string_view note) {
    finding.note += (finding.note.empty() || trimmed(note).empty() ? "" : " ") + std::string(trimmed(note));
}

/// Returns the limit's value, or NaN if there is none. `outward` is 1 for an upper limit and -1 for a lower.
double limitValue(const std::optional<Limit>& limit, double outward, double reference, const Start& start) {
    if (!limit)
        return kUndefined;
    if (const auto* relative = std::get_if<RelativeLimit>(&limit->rule))
        return reference + outward * std::max(relative->margin, relative->share * std::abs(reference));
    if (const auto* table = std::get_if<LimitsByStartingYield>(&limit->rule))
        return interpolate(*table, start.curve()[kLong]);
    return std::get<double>(limit->rule);
}

void giveVerdict(Finding& finding) {
    const bool fails = isTooLow(finding, finding.value) || isTooHigh(finding, finding.value);
    if (std::isnan(finding.low) && std::isnan(finding.high))
        finding.verdict = Verdict::Review;
    else
        finding.verdict = fails ? Verdict::Fail : Verdict::Pass;
    const std::optional<Interval>& uncertainty = finding.interval ? finding.interval : finding.seedRange;
    finding.tooClose =
        uncertainty && (uncertainty->contains(finding.low) || uncertainty->contains(finding.high));
}

void withholdVerdict(Finding& finding, std::string_view why) {
    addNote(finding, fmt::format("{} The figure is {}, with an interval of {}.", why,
                                 formatValue(finding, finding.value), formatInterval(finding)));
    finding.value = kUndefined;
    finding.interval.reset();
    finding.verdict = Verdict::NotApplicable;
    finding.tooClose = false;
}

void markEvidence(Finding& finding, const Criterion& criterion, const Measurement& measured) {
    using Role = ChartData::Marker::Role;
    if (measured.axis == Measurement::Axis::None || finding.evidence.traces.empty())
        return;
    const bool onX = measured.axis == Measurement::Axis::X;
    (onX ? finding.evidence.x : finding.evidence.y).unit = finding.unit;
    const auto mark = [&](const std::string& name, Role role, double at) {
        if (std::isfinite(at))
            finding.evidence.markers.push_back({fmt::format("{} {}", name, formatValue(finding, at)), role,
                                                onX, at, measured.markerRange.above,
                                                measured.markerRange.below});
    };
    if (finding.evidence.x.categories.empty())
        mark("Value", Role::Observed, finding.value);
    mark("Lower limit", Role::LowerLimit, finding.low);
    mark("Upper limit", Role::UpperLimit, finding.high);
    mark(criterion.benchmark ? "Benchmark" : "Reference", Role::Guide, finding.reference);
    if (finding.evidence.traces.back().color != kNeutralColor && !criterion.benchmarkIsHistory)
        mark("History", Role::Guide, finding.historical);
    for (const double guide : criterion.guides)
        mark(criterion.guideName, Role::Guide, guide);
}

std::string measurementKey(const Query& query, const MeasuringContext& subject) {
    std::vector<std::string> ids = seriesRead(query);
    // A query that reads no series still depends on the rate model.
    if (ids.empty())
        ids.push_back(tenorSeries(kLong));
    std::erase_if(ids, [&](const std::string& id) { return !subject.set.has(id); });
    return subject.set.cacheKeyFor(fmt::format("{} {} {} {}", cacheKey(query), subject.wantsEvidence,
                                               subject.wantsInfluence, cacheKey(subject.tolerances)),
                                   ids);
}

/// Returns true if a run that is too short for the criterion could still show that it fails.
bool mayFailEarly(const Obstacle& obstacle, const Criterion& criterion, const ScenarioSet& set) {
    return obstacle.onlyTooShort && !criterion.isReview() && !needsReference(criterion) &&
           isBoundedByShortRun(criterion.query, set);
}

/// Monthly averages understate changes, so changes are measured with month ends wherever there are any.
HistoryForm historyFormFor(const Criterion& criterion) {
    if (criterion.usesMonthEnds)
        return HistoryForm::MonthEnds;
    return isDifference(leavesOf(criterion.query).front()->observed.transform)
               ? HistoryForm::MonthEndsAfterAverages
               : HistoryForm::Averages;
}

} // namespace

Finding blankFinding(const Pack& pack, const Criterion& criterion) {
    return {.pack = pack.id,
            .id = criterion.id,
            .title = criterion.title,
            .source = criterion.source,
            .status = criterion.status,
            .note = criterion.note,
            .lowStrict = criterion.low && criterion.low->strict,
            .highStrict = criterion.high && criterion.high->strict};
}

/// The state that is shared while one pack is judged on one set.
struct Judge::JudgingContext {
    const Pack& pack;
    const MeasuringContext& subject;
    const History& history;
    std::optional<ScenarioSet> reference;
    /// The history in each form that the criteria have needed so far.
    std::map<HistoryForm, ScenarioSet> past;
};

std::vector<Finding> Judge::judge(const Pack& pack, const MeasuringContext& subject, const History& history) {
    std::vector<SetTask> work;
    for (const Criterion& criterion : pack.criteria)
        planMeasurements(criterion, subject, work);
    runTasks(subject.set, std::move(work), subject.job.part(0, 0.8));

    JudgingContext context{pack, subject, history};
    std::vector<Finding> findings;
    subject.job.report(0.8, "Judging " + pack.id);
    for (const Criterion& criterion : pack.criteria) {
        subject.job.throwIfCanceled();
        findings.push_back(judge(criterion, context));
    }
    return findings;
}

void Judge::planMeasurements(const Criterion& criterion, const MeasuringContext& subject,
                             std::vector<SetTask>& work) {
    const auto obstacle = findObstacle(criterion, subject);
    if (!obstacle || mayFailEarly(*obstacle, criterion, subject.set))
        planMeasurements(criterion.query, subject, work);
}

void Judge::planMeasurements(const Query& query, const MeasuringContext& subject,
                             std::vector<SetTask>& work) {
    if (const std::string key = measurementKey(query, subject); key.empty() || m_measurements.has(key))
        return;
    for (const Query* part : availableParts(subject.set, query))
        planMeasurements(*part, contextOfParts(query, subject), work);
    if (!query.parts.empty())
        return;
    const Job job = subject.job.quiet();
    const auto measureOn =
        [this, &query, job, tolerances = subject.tolerances, evidence = subject.wantsEvidence,
         influence = subject.wantsInfluence](const ScenarioSet& set, const ScenarioColumns* reduced) {
            measureCached(query, {set, job, tolerances, evidence, influence, nullptr, reduced});
        };
    work.push_back(
        {monthsRead(query, subject), [measureOn](const ScenarioSet& set) { measureOn(set, nullptr); }});
    if (canBeReduced(query, subject) && !work.back().monthsNeeded.isEmpty())
        work.back().reduction = {
            [&query, job](const ScenarioSet& slice) { return query.statistic->reduce(query, slice, job); },
            [measureOn](const ScenarioSet& set, const ScenarioColumns& reduced) {
                measureOn(set, &reduced);
            }};
}

Measurement Judge::measureCached(const Query& query, const MeasuringContext& subject) {
    return m_measurements.get(measurementKey(query, subject), [&] {
        // The series are fetched together because one pass of a model can make many of them.
        std::vector<std::string> ids = seriesRead(query);
        const bool readsSeries = query.parts.empty() && subject.reduced == nullptr;
        if (readsSeries && ids.size() > 1 && ids.size() <= subject.set.maxSeriesInMemory) {
            std::erase_if(ids, [&](const std::string& id) { return !subject.set.has(id); });
            subject.set.fetch(ids, subject.job);
        }
        MeasuringContext caching = subject;
        caching.measurePart = std::bind_front(&Judge::measureCached, this);
        Measurement result = measure(query, caching);
        if (!subject.wantsInfluence)
            result.estimate.influence = std::vector<double>();
        return result;
    });
}

Finding Judge::judge(const Criterion& criterion, JudgingContext& context) {
    const ScenarioSet& set = context.subject.set;
    const auto obstacle = findObstacle(criterion, context.subject);
    if (!obstacle)
        return measureAndJudge(criterion, context);
    if (mayFailEarly(*obstacle, criterion, set)) {
        Finding soFar = measureAndJudge(criterion, context);
        if (failsAtAnyLength(soFar, criterion.query, set)) {
            addNote(soFar, fmt::format("The figure is of a run that ends at month {}, but more months cannot "
                                       "undo the fail.",
                                       set.months));
            return soFar;
        }
    }
    Finding finding = blankFinding(context.pack, criterion);
    addNote(finding, obstacle->why);
    finding.remedy = obstacle->remedy;
    return finding;
}

Finding Judge::measureAndJudge(const Criterion& criterion, JudgingContext& context) {
    const MeasuringContext& subject = context.subject;
    Finding finding = blankFinding(context.pack, criterion);
    if (needsReference(criterion) && !addReference(criterion, context, finding))
        return finding;
    finding.reference = criterion.benchmarkIsHistory
                            ? measureHistory(criterion, context, false).estimate.value
                            : criterion.benchmark.value_or(finding.reference);
    finding.low = limitValue(criterion.low, -1, finding.reference, subject.set.start);
    finding.high = limitValue(criterion.high, 1, finding.reference, subject.set.start);

    const Measurement result = measureCached(criterion.query, subject);
    finding.unit = criterion.unit.value_or(result.unit);
    finding.value = result.estimate.value;
    finding.interval = result.estimate.interval;
    finding.seedRange = result.seedRange;
    addNote(finding, result.note);
    if (std::isnan(finding.value)) {
        if (result.needsOtherStart || result.startsNearLongRun)
            finding.remedy = criterion.offer;
        return finding;
    }
    if (subject.set.step > 1 &&
        monthsOf(leavesOf(criterion.query).front()->observed, subject.set).count() > 1)
        addNote(finding,
                fmt::format("These scenarios have a figure only every {} months.", subject.set.step));
    giveVerdict(finding);
    // The offered start is preferred only when the verdict from the run's start is too close to call.
    if (result.startsNearLongRun && finding.tooClose && criterion.offer) {
        withholdVerdict(finding, "That start is too near the level to judge by.");
        finding.remedy = criterion.offer;
        return finding;
    }
    if (skippedMonthsCouldReverse(finding, criterion.query, subject.set)) {
        withholdVerdict(finding, "The peak may lie in a month between them.");
        return finding;
    }
    if (subject.wantsEvidence)
        finding.evidence = result.evidence;
    addHistory(criterion, context, result, finding);
    markEvidence(finding, criterion, result);
    return finding;
}

bool Judge::addReference(const Criterion& criterion, JudgingContext& context, Finding& finding) {
    const ScenarioSet& set = context.subject.set;
    const bool lacksAnchorYields = set.start.quoted.filled[kShort] || set.start.quoted.filled[kLong];
    if (set.start.source == StartSource::Undated ||
        (set.start.source == StartSource::Scenarios && lacksAnchorYields)) {
        addNote(finding, "The reference run needs the 1Y and 20Y yields at month 0, and the start date.");
        addNote(finding, "Give the scenarios their date.");
        return false;
    }
    if (context.pack.sharesReversionPoint && !set.model.meanReversionPoint) {
        addNote(finding,
                "The reference is to take these scenarios' mean reversion point, and they state none. "
                "The pack academy-2008 needs none.");
        return false;
    }
    try {
        if (!context.reference) {
            Notices notices;
            context.reference = Generator(referenceSimulation(context.pack, set, context.history), notices)
                                    .scenarios(m_cache);
        }
        addNote(finding, describeReversionPoints(*context.reference, set));
        const MeasuringContext reference{*context.reference, context.subject.job, context.subject.tolerances,
                                         false};
        if (!findObstacle(criterion, reference))
            finding.reference = measureCached(criterion.query, reference).estimate.value;
    } catch (const InputError& error) {
        addNote(finding,
                fmt::format("The reference cannot run from this start ({}) A copy of the pack can give it "
                            "that value, with set = [\"KEY=VALUE\"] under [reference].",
                            error.what()));
        return false;
    }
    if (std::isnan(finding.reference))
        addNote(finding, "The reference run has no such figure.");
    return !std::isnan(finding.reference);
}

Measurement Judge::measureHistory(const Criterion& criterion, JudgingContext& context, bool wantsEvidence) {
    const HistoryForm form = historyFormFor(criterion);
    if (!context.past.contains(form))
        context.past.emplace(form, makeHistorySet(context.history, form));
    const MeasuringContext past{context.past.at(form), context.subject.job, context.subject.tolerances,
                                wantsEvidence};
    Criterion whole;
    whole.query = withMonths(criterion.query, std::nullopt);
    return findObstacle(whole, past) ? Measurement() : measure(whole.query, past);
}

void Judge::addHistory(const Criterion& criterion, JudgingContext& context, const Measurement& measured,
                       Finding& finding) {
    finding.historical = criterion.historical.value_or(kUndefined);
    if (!criterion.historical || !std::isnan(finding.historical))
        return;
    const bool overlays = context.subject.wantsEvidence && measured.canOverlayHistory;
    const Measurement result = measureHistory(criterion, context, overlays);
    finding.historical = result.estimate.value;
    if (overlays && !result.evidence.traces.empty() &&
        result.evidence.x.categories == finding.evidence.x.categories) {
        finding.evidence.traces.front().name = "Scenarios";
        ChartData::Trace& trace = finding.evidence.traces.emplace_back(result.evidence.traces.front());
        trace.name = "History";
        trace.color = kNeutralColor;
    }
}

} // namespace plumb

#include "core/criteria/judge.h"

#include "core/models/series.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

void addNote(Finding& finding, const std::string& note) {
    finding.note += (finding.note.empty() || note.empty() ? "" : " ") + note;
}

bool needsReference(const Criterion& criterion) {
    return std::ranges::any_of(std::array{criterion.low, criterion.high},
                               [](const std::optional<Limit>& limit) {
                                   return limit && std::holds_alternative<FromReference>(limit->rule);
                               });
}

/// Notes what the set lacks for the criterion, and the run that would have it.
bool canMeasure(const Criterion& criterion, const ScenarioSet& set, Finding& finding) {
    const Query& query = criterion.query;
    for (const std::string& id : query.series)
        if (!set.has(id)) {
            addNote(finding, fmt::format("These scenarios lack a series: {}.", seriesInfo(id).label));
            return false;
        }
    if (query.months && (query.orShorter ? query.months->first : query.months->last) > set.months) {
        finding.remedy.years = (query.months->last + 11) / 12;
        addNote(finding, fmt::format("It needs month {}, and the run ends at month {}.", query.months->last,
                                     set.months));
    }
    return !finding.remedy;
}

/// `outward` is 1 for an upper limit and -1 for a lower one.
double limitOf(const std::optional<Limit>& limit, double outward, double reference) {
    if (!limit)
        return kUndefined;
    if (const auto* relative = std::get_if<FromReference>(&limit->rule))
        return reference + outward * std::max(relative->margin, relative->share * reference);
    return std::get<double>(limit->rule);
}

void giveVerdict(Finding& finding) {
    const bool tooLow = finding.lowStrict ? finding.value <= finding.low : finding.value < finding.low;
    const bool tooHigh = finding.highStrict ? finding.value >= finding.high : finding.value > finding.high;
    if (std::isnan(finding.low) && std::isnan(finding.high))
        finding.verdict = Verdict::Review;
    else
        finding.verdict = tooLow || tooHigh ? Verdict::Fail : Verdict::Pass;
    finding.tooClose =
        finding.interval && (finding.interval->holds(finding.low) || finding.interval->holds(finding.high));
}

void markEvidence(Finding& finding, Measurement::Axis axis) {
    using Role = Exhibit::Marker::Role;
    const auto mark = [&](const char* name, Role role, double at) {
        if (axis != Measurement::Axis::None && std::isfinite(at))
            finding.evidence.markers.push_back({fmt::format("{} {}", name, formatFigure(finding, at)), role,
                                                axis == Measurement::Axis::X, at});
    };
    mark("Value", Role::Figure, finding.value);
    mark("Lower limit", Role::LowerLimit, finding.low);
    mark("Upper limit", Role::UpperLimit, finding.high);
    mark("Reference", Role::Guide, finding.reference);
    mark("History", Role::Guide, finding.history);
}

} // namespace

std::vector<Finding> Judge::judge(const Pack& pack, const Subject& subject) {
    std::vector<Finding> findings;
    for (const Criterion& criterion : pack.criteria) {
        subject.job.report(static_cast<double>(findings.size()) / static_cast<double>(pack.criteria.size()),
                           "Judging " + pack.id);
        findings.push_back(judge(criterion, pack, subject));
    }
    return findings;
}

Finding Judge::judge(const Criterion& criterion, const Pack& pack, const Subject& subject) {
    Finding finding{.pack = pack.id,
                    .id = criterion.id,
                    .title = criterion.title,
                    .source = criterion.source,
                    .status = criterion.status,
                    .note = criterion.note,
                    .lowStrict = criterion.low && criterion.low->strict,
                    .highStrict = criterion.high && criterion.high->strict};
    if (!canMeasure(criterion, subject.set, finding))
        return finding;
    if (needsReference(criterion)) {
        try {
            finding.reference = referenceFigure(criterion, pack, subject);
        } catch (const InputError& error) {
            addNote(finding,
                    fmt::format("The reference cannot run from this start ({}) A copy of the pack can "
                                "give it that value, with set = [\"KEY=VALUE\"] under [reference].",
                                error.what()));
            return finding;
        }
        if (std::isnan(finding.reference)) {
            addNote(finding, "The reference run has no such figure.");
            return finding;
        }
    }
    finding.low = limitOf(criterion.low, -1, finding.reference);
    finding.high = limitOf(criterion.high, 1, finding.reference);

    Measurement measured = criterion.query.statistic->measure(criterion.query, subject);
    finding.unit = measured.unit;
    finding.value = measured.estimate.value;
    finding.interval = measured.estimate.interval;
    finding.evidence = std::move(measured.evidence);
    addNote(finding, measured.note);
    if (!std::isnan(finding.value))
        giveVerdict(finding);
    markEvidence(finding, measured.axis);
    return finding;
}

double Judge::referenceFigure(const Criterion& criterion, const Pack& pack, const Subject& subject) {
    Simulation simulation = *pack.reference;
    simulation.start = subject.set.start;
    simulation.months = 1;
    for (const Criterion& each : pack.criteria)
        if (needsReference(each))
            simulation.months = std::max(simulation.months, monthsOf(each.query, subject.set).last);

    auto known = std::ranges::find_if(m_references, [&](const Reference& each) {
        return each.simulation == simulation && each.pack == pack.text;
    });
    if (known == m_references.end()) {
        constexpr size_t remembered = 32;
        if (m_references.size() == remembered)
            m_references.pop_front();
        known = m_references.insert(m_references.end(), {pack.text, simulation, {}});
    }
    if (!known->figures.contains(criterion.id)) {
        Notices notices;
        const ScenarioSet set = Generator(simulation, m_history, notices).scenarios(m_cache);
        Finding lacking;
        const Subject reference{set, subject.job, {}, false};
        const double figure =
            canMeasure(criterion, set, lacking)
                ? criterion.query.statistic->measure(criterion.query, reference).estimate.value
                : kUndefined;
        known->figures[criterion.id] = figure;
    }
    return known->figures.at(criterion.id);
}

} // namespace plumb

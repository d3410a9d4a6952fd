#include "core/report/review_findings.h"

#include "core/calibrate/trials.h"
#include "core/criteria/family.h"
#include "core/criteria/realism.h"
#include "core/studies/backtest_studies.h"
#include "core/studies/dynamics_studies.h"
#include "core/studies/free_lunch_studies.h"
#include "core/studies/stability_studies.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

/// Returns text such as "low for long (2) and equity (5)".
std::string listFailedTopics(const std::vector<Finding>& findings, const std::vector<Pack>& packs) {
    std::map<CriterionFamily, int> failures;
    for (const Finding& finding : findings)
        if (finding.verdict == Verdict::Fail)
            ++failures[familyOf(
                *findBy(findBy(packs, finding.pack, &Pack::id)->criteria, finding.id, &Criterion::id))];
    return joinList(transformed(failures,
                                [](const auto& topic) {
                                    return fmt::format("{} ({})", lowerCase(titleOf(topic.first)),
                                                       topic.second);
                                }),
                    "and");
}

std::string listFailuresByPack(const std::vector<Finding>& findings, const std::vector<Pack>& packs) {
    std::vector<std::string> counts;
    for (const Pack& pack : packs)
        if (const int failures = score(findings, pack.id).fail; failures > 0)
            counts.push_back(fmt::format("{} in {}", failures, pack.id));
    return joinList(counts, "and");
}

/// Returns a sentence on the statistic that is furthest from its benchmark, or "" if all are close.
std::string describeWidestBenchmarkGap(const std::vector<Finding>& findings) {
    const Finding* widest = nullptr;
    double widestGap = kBenchmarkTolerance;
    for (const Finding& finding : findings)
        if (const double gap = std::abs(finding.value / finding.reference - 1);
            hasBenchmark(finding) && gap > widestGap) {
            widest = &finding;
            widestGap = gap;
        }
    return widest == nullptr ? ""
                             : fmt::format(" It is furthest from a benchmark on {}, with {} against {}.",
                                           inQuotes(widest->title), formatValue(*widest, widest->value),
                                           formatValue(*widest, widest->reference));
}

std::string describeCriteria(const ReviewedCandidate& candidate) {
    std::vector<Finding> findings = candidate.result->findings;
    std::erase_if(findings, [](const Finding& finding) { return finding.pack == realismPack().id; });
    const std::vector<Pack>& packs = candidate.result->request.packs;
    const Scorecard card = score(findings);
    if (card.pass + card.fail == 0)
        return fmt::format("No criterion with a limit could be judged for {}.", candidate.label);
    std::string text =
        card.fail == 0
            ? fmt::format("{} passes all {} criteria that were judged.", candidate.label, card.pass)
            : fmt::format("{} fails {} of {} criteria: {}. The failures concern {}.", candidate.label,
                          card.fail, card.pass + card.fail, listFailuresByPack(findings, packs),
                          listFailedTopics(findings, packs));
    std::vector<std::string> close;
    for (const auto& [verdict, noun] : {std::pair(Verdict::Fail, "failures"), {Verdict::Pass, "passes"}})
        if (const auto count = std::ranges::count_if(
                findings,
                [wanted = verdict](const Finding& each) { return each.tooClose && each.verdict == wanted; });
            count > 0)
            close.push_back(fmt::format("{} of the {}", count, noun));
    if (!close.empty())
        text += fmt::format(" Sampling error could reverse {}.", joinList(close, "and"));
    if (card.notApplicable > 0)
        text += fmt::format(" Another {} could not be judged from these scenarios.", card.notApplicable);
    return text + describeWidestBenchmarkGap(findings);
}

std::string describeRealismChecks(const ReviewedCandidate& candidate) {
    const std::vector<Finding>& checks = candidate.result->realism;
    std::vector<std::string> failures;
    for (const Finding& check : checks)
        if (check.verdict == Verdict::Fail)
            failures.push_back(describeFailedCheck(check));
    const Scorecard card = score(checks);
    if (!failures.empty())
        return fmt::format("{} fails {} of Plumbline's own checks: {}.", candidate.label, card.fail,
                           join(failures, "; "));
    const size_t all = realismPack().criteria.size();
    return std::cmp_equal(card.pass, all)
               ? fmt::format("{} passes all {} of Plumbline's own checks.", candidate.label, all)
               : fmt::format(
                     "{} passes {} of Plumbline's {} checks, and its scenarios do not allow the others.",
                     candidate.label, card.pass, all);
}

std::string describeCurve(const ReviewedCandidate& candidate) {
    return candidate.curve
               ? describeDynamics("In " + candidate.label, candidate.curve->dynamics)
               : candidate.label + " lacks some of the ten tenors, so its curves were not examined.";
}

std::string describeCoverage(const ReviewedCandidate& candidate) {
    return candidate.backtest ? describeBacktest(candidate.label, *candidate.backtest)
                              : candidate.whyNoBacktest;
}

std::string describeStability(const ReviewedCandidate& candidate) {
    std::string text;
    for (const Stability& stability : candidate.stability)
        text += ' ' + describeVerdictStability(candidate.label, stability);
    if (!candidate.stability.empty())
        text += ' ' + describeReserveStability(candidate.stability.front());
    return text + candidate.whyNoStability;
}

/// Returns a function that gives the headline of one of a candidate's checks for free lunches.
auto headlineOf(Study ReviewedCandidate::CurveChecks::*check, bool namesCandidate) {
    return [=](const ReviewedCandidate& candidate) -> std::string {
        const std::string headline = candidate.curve ? ((*candidate.curve).*check).headline : "";
        return headline.empty() || !namesCandidate ? headline
                                                   : fmt::format("{}: {}", candidate.label, headline);
    };
}

} // namespace

Report::Section reviewFindingsSection(const std::vector<ReviewedCandidate>& candidates) {
    Report::Section section{"Findings"};
    const auto add = [&](const char* topic, const auto& describeCandidate,
                         const std::string& yardstick = {}) {
        std::vector<std::string> sentences = transformed(candidates, [&](const ReviewedCandidate& each) {
            return std::string(trimmed(describeCandidate(each)));
        });
        std::erase(sentences, "");
        if (!sentences.empty())
            section.paragraphs.emplace_back(
                trimmed(fmt::format("{}. {} {}", topic, join(sentences, " "), yardstick)));
    };
    std::vector<std::string> histories;
    for (const ReviewedCandidate& candidate : candidates)
        if (const std::string text =
                candidate.curve ? describeDynamics("In history since 1990", candidate.curve->history) : "";
            !text.empty() && !contains(histories, text))
            histories.push_back(text);
    const bool isBacktested = std::ranges::any_of(
        candidates, [](const ReviewedCandidate& each) { return each.backtest.has_value(); });

    add("Acceptance criteria", describeCriteria);
    add("Realism", describeRealismChecks);
    add("Curve dynamics", describeCurve, join(histories, " "));
    add("Backtest", describeCoverage,
        isBacktested
            ? "The band runs from the scenarios' 1st to their 99th percentile, so about 2% is expected."
            : "");
    // Each candidate's stability takes several sentences, so it has a paragraph of its own.
    for (const ReviewedCandidate& candidate : candidates)
        if (const std::string text = describeStability(candidate); !trimmed(text).empty())
            section.paragraphs.push_back(fmt::format("Stability. {}", trimmed(text)));
    add("Free lunches", headlineOf(&ReviewedCandidate::CurveChecks::portfolios, candidates.size() > 1),
        kFreeLunchDefinition);
    add("Bond funds", headlineOf(&ReviewedCandidate::CurveChecks::funds, candidates.size() > 1));
    return section;
}

} // namespace plumb

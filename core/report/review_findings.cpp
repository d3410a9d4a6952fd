#include "core/report/review_findings.h"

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

std::string describeCriteria(const ReviewedCandidate& candidate) {
    std::vector<Finding> findings = candidate.result->findings;
    std::erase_if(findings, [](const Finding& finding) { return finding.pack == realismPack().id; });
    const Scorecard card = score(findings);
    if (card.pass + card.fail == 0)
        return fmt::format("No criterion with a limit could be judged for {}.", candidate.label);
    std::string text =
        card.fail == 0
            ? fmt::format("{} passes all {} criteria that were judged.", candidate.label, card.pass)
            : fmt::format("{} fails {} of the {} criteria that were judged, on {}.", candidate.label,
                          card.fail, card.pass + card.fail,
                          listFailedTopics(findings, candidate.result->request.packs));
    if (card.tooClose > 0)
        text += fmt::format(" Other random numbers could reverse {} of its verdicts.", card.tooClose);
    if (card.notApplicable > 0)
        text +=
            fmt::format(" Its scenarios do not allow {} of the criteria to be judged.", card.notApplicable);
    return text;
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
        isBacktested ? "A miss is an actual value outside the scenarios' 1% to 99% band, so a correct model "
                       "misses from 2% of starts."
                     : "");
    add("Stability", describeStability);
    add("Free lunches", headlineOf(&ReviewedCandidate::CurveChecks::portfolios, candidates.size() > 1),
        kFreeLunchDefinition);
    add("Bond funds", headlineOf(&ReviewedCandidate::CurveChecks::funds, candidates.size() > 1));
    return section;
}

} // namespace plumb

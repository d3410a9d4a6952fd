#include "core/report/criteria_sections.h"

#include "core/criteria/realism.h"
#include "core/report/input_sections.h"
#include "core/report/record_tables.h"
#include "core/report/run_snapshots.h"
#include "core/studies/peers.h"
#include "core/studies/result_tables.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {

namespace {

Table findingsTable(const MemoSubject& memo, const std::string& title,
                    const std::vector<const Finding*>& findings, bool withPacks) {
    Table table = criteriaTable(findings, withPacks);
    table.title = title;
    table.columns.erase(table.columns.begin() + kMarginColumn);
    // A page has no room for another column, so the run is named with the criterion.
    table.columns[kRunColumn].use = Table::Column::Use::ExportOnly;
    table.columns.push_back(
        {.title = "Decision", .kind = Table::Column::Kind::Text, .use = Table::Column::Use::Aside});
    for (size_t i = 0; i < findings.size(); ++i) {
        const Finding& finding = *findings[i];
        const DecisionStatus status = memo.status(finding);
        table.rows[i].erase(table.rows[i].begin() + kMarginColumn);
        const std::string decision = status.decision == nullptr && finding.verdict == Verdict::NotApplicable
                                         ? finding.note
                                         : describe(status, finding);
        table.rows[i].push_back({std::string(trimmed(
            decision + ' ' + describeLastYearsDecision(memo.project.record, memo.candidate.key, finding)))});
        if (finding.conditions)
            table.rows[i][kTitleColumn].text +=
                fmt::format(" (run of {})", describeConditions(finding.conditions));
    }
    return table;
}

/// Returns another candidate's result under the memo's packs and tolerances. Throws InputError.
RunResult judgedAlike(const Candidate& other, const MemoSubject& memo) {
    const RunRequest& chosen = memo.result.request;
    RunRequest request = other.request;
    request.packs = chosen.packs;
    request.tolerances = chosen.tolerances;
    // Imported scenarios and given shocks do not allow supplementary runs.
    if (request.hasModel() && chosen.hasModel() && request.simulation().shocks.empty())
        request.complete = chosen.complete;
    if (other.upToDate() && request == other.request)
        return *other.result;
    RunResult result = memo.engine.run(request, ResultDetail::Verdicts, memo.job.quiet());
    if (other.upToDate())
        result.realism = other.result->realism;
    return result;
}

Table differingVerdicts(const MemoSubject& memo, const std::string& name, const RunResult& other) {
    Table table =
        makeTable("Verdicts that differ for " + name, "Criterion", {"Limit", memo.candidate.name, name});
    for (const Finding& own : memo.result.findings)
        if (const Finding* theirs = other.findFinding(own.pack, own.id);
            theirs != nullptr && theirs->verdict != own.verdict &&
            (own.verdict == Verdict::Fail || theirs->verdict == Verdict::Fail))
            table.rows.push_back({{findingLabel(memo.result.request.packs, own)},
                                  {typeset(formatLimits(own))},
                                  markedValueCell(own),
                                  markedValueCell(*theirs)});
    return table;
}

} // namespace

Report::Section unjustifiedFailuresSection(const MemoSubject& memo) {
    Report::Section section{"Misses without a justification"};
    const std::vector<const Finding*> open = memo.unjustifiedFailures();
    const int failed = score(memo.result.findings).fail;
    if (open.empty()) {
        section.paragraphs.emplace_back(failed == 0
                                            ? "None: no criterion that was judged fails."
                                            : "None. Every miss has a justification, which stands beside it "
                                              "under Criteria. A justified miss is still a fail.");
        return section;
    }
    section.paragraphs.emplace_back(
        "These criteria fail, and no reviewer has accepted the miss on this run.");
    section.tables.push_back(
        findingsTable(memo, "Unjustified misses", open, memo.result.request.packs.size() > 1));
    return section;
}

Report::Section criteriaSection(const MemoSubject& memo) {
    Report::Section section{"Criteria"};
    section.paragraphs.emplace_back(
        memo.result.findings.empty()
            ? "No criteria were applied."
            : "The 95% interval is where the figure would lie with unlimited scenarios. A verdict is marked "
              "close when that interval holds a limit, so that another seed might reverse it. A minimum or a "
              "maximum has no interval, and is close when it fails by one or two scenarios, or when the "
              "spacing of the next extremes reaches the limit. A criterion "
              "for review has no numeric limit. One marked N/A could not be judged on this run, for the "
              "reason given.");
    if (memo.result.request.complete && !memo.result.findings.empty())
        section.paragraphs.emplace_back(
            "Each criterion is judged from its own start and to its own horizon. Where that took a further "
            "run, its row names the run. A further run has the same parameters, seed and number of "
            "scenarios, but a parameter that is a formula takes its value from that run's start.");
    if (memo.result.request.complete && memo.result.request.subset &&
        !memo.result.request.hasListedSubset() && !memo.result.findings.empty())
        section.paragraphs.back() += " The picker picks anew from each.";
    for (const Pack& pack : memo.result.request.packs) {
        section.paragraphs.push_back(describeVerdicts(memo.result, pack));
        for (const auto& entry : pack.series)
            section.paragraphs.push_back(entry.second->definition);
        section.tables.push_back(findingsTable(
            memo, "Criteria " + pack.id,
            memo.findings([&](const Finding& finding) { return finding.pack == pack.id; }), false));
    }
    return section;
}

Report::Section realismSection(const MemoSubject& memo) {
    Report::Section section{"Realism"};
    section.paragraphs = {
        describeRealism(memo.result.realism),
        "These checks are Plumbline's own, not a regulator's. They look for what scenarios can "
        "get wrong while they pass their criteria."};
    std::ranges::move(selectedCaveats(memo.result.parameters), std::back_inserter(section.paragraphs));
    std::vector<const Finding*> checks;
    for (const Finding& check : memo.result.realism) {
        checks.push_back(&check);
        if (check.verdict == Verdict::Fail && !check.evidence.traces.empty())
            section.charts.emplace_back(check.evidence).title.insert(0, check.id + ": ");
    }
    if (!checks.empty() && std::ranges::count(memo.result.request.packs, realismPack()) == 0)
        section.tables.push_back(findingsTable(memo, "Checks of realism", checks, false));
    return section;
}

Report::Section alternativesSection(const MemoSubject& memo) {
    Report::Section section{"Alternatives considered"};
    Table table = makeTextTable("Alternatives", {"Candidate", "Scenarios", "Verdicts"});
    for (const Candidate& other : memo.project.candidates) {
        if (&other == &memo.candidate)
            continue;
        std::string scenarios = fmt::format("{}. {}", describeRun(other.request), provenance(other.request));
        std::vector<std::string> verdicts;
        try {
            const RunResult judged = judgedAlike(other, memo);
            if (const std::string unlike = listDifferingAssumptions({&memo.result, &judged}); !unlike.empty())
                scenarios += fmt::format(" It differs from this memo's scenarios in {}.", unlike);
            for (const Pack& pack : judged.request.packs)
                verdicts.push_back(describeVerdicts(judged, pack));
            if (score(judged.realism).fail > 0)
                verdicts.push_back(describeRealismFailures(judged.realism));
            if (Table differing = differingVerdicts(memo, other.name, judged); !differing.rows.empty())
                section.tables.push_back(std::move(differing));
        } catch (const InputError& error) {
            verdicts = {fmt::format("It cannot be judged ({})", error.what())};
        }
        table.rows.push_back({{other.name}, {scenarios}, {fmt::format("{}", fmt::join(verdicts, "\n"))}});
    }
    section.paragraphs.emplace_back(table.rows.empty()
                                        ? "The project holds no other candidate."
                                        : "Each is judged here by the criteria of this memo, whichever packs "
                                          "it has itself, and from its own start.");
    if (!table.rows.empty())
        section.tables.insert(section.tables.begin(), std::move(table));
    return section;
}

} // namespace plumb

#include "core/report/result_sections.h"

#include "core/criteria/realism.h"
#include "core/report/input_sections.h"
#include "core/report/item_sections.h"
#include "core/report/record_tables.h"
#include "core/report/run_snapshots.h"
#include "core/studies/all_pages.h"
#include "core/studies/c1_studies.h"
#include "core/studies/peers.h"
#include "core/studies/reserve_tables.h"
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
RunResult evaluateUnderMemoCriteria(const Candidate& other, const MemoSubject& memo) {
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
    for (const Finding& finding : memo.result.findings)
        if (const Finding* theirs = other.findFinding(finding.pack, finding.id);
            theirs != nullptr && theirs->verdict != finding.verdict &&
            (finding.verdict == Verdict::Fail || theirs->verdict == Verdict::Fail))
            table.rows.push_back({{findingLabel(memo.result.request.packs, finding)},
                                  {typeset(formatLimits(finding))},
                                  markedValueCell(finding),
                                  markedValueCell(*theirs)});
    return table;
}

Table termsTable(const Contract& contract) {
    Table table = makeTextTable("Terms of " + contract.name, {"Term", "Meaning"});
    table.columns.insert(table.columns.end(), {{"Value"}, {"Preset, if other"}});
    const Contract preset = presetContract(contract.base);
    const auto addRow = [&](const std::string& label, const std::string& meaning, const Table::Cell& value,
                            const Table::Cell& presetValue) {
        table.rows.push_back(
            {{label}, {meaning}, value, value.text == presetValue.text ? Table::Cell() : presetValue});
    };
    for (const Parameter& parameter : contract.kind().parameters)
        if (applies(parameter, contract))
            addRow(parameter.label, parameter.help,
                   parameterCell(parameter, contract.values.at(parameter.key)),
                   parameterCell(parameter, parameter.initial));
    if (!contract.fund.empty())
        addRow("Fund", "What the account is invested in.", {seriesInfo(contract.fund).label},
               {seriesInfo(preset.fund).label});
    if (contract.payments.empty())
        addRow("Mortality",
               bundledMortality(contract.mortality->key) ? "From the Society of Actuaries' table service."
                                                         : "The user's own table.",
               {contract.mortality->title}, {preset.mortality->title});
    else
        addRow("Payments", fmt::format("At successive year ends: {}.", fmt::join(contract.payments, ", ")),
               {"The user's own"}, {"A life annuity"});
    if (std::ranges::all_of(table.rows, [](const auto& row) { return row.back().text.empty(); }))
        table.columns.back().use = Table::Column::Use::ExportOnly;
    return table;
}

Report::Section reserveSubsection(const MemoSubject& memo, const Reserve& reserve) {
    Report::Section part{.title = reserve.name, .isSubsection = true};
    if (const Contract* contract = findContract(memo.result, reserve)) {
        part.paragraphs.push_back(fmt::format("{}. {} It is hurt by {}.", contract->kind().title,
                                              describeContractResult(*contract), contract->kind().hurtBy));
        part.tables.push_back(termsTable(*contract));
    } else {
        const ResultBlock& block = *findBy(memo.result.request.blocks, reserve.name, &ResultBlock::name);
        part.paragraphs.push_back(fmt::format("The user's own results, from {}. Plumbline did not make them, "
                                              "and checked only their scenario numbers.",
                                              block.source));
    }
    addParagraphs(part, (reserve.isValued() ? "" : "It is not valued. ") + reserve.note);
    if (reserve.isValued()) {
        const Study tail = memo.study(kBriefReserveTailPage, {{"contract", reserve.name}});
        addStudy(part,
                 {.headline = tail.headline, .charts = tail.charts, .whyUnavailable = tail.whyUnavailable});
    }
    return part;
}

} // namespace

Report::Section unjustifiedFailuresSection(const MemoSubject& memo) {
    Report::Section section{"Misses without a justification"};
    const std::vector<const Finding*> open = memo.unjustifiedFailures();
    if (!open.empty()) {
        section.paragraphs = {"These criteria fail, and no reviewer has accepted the miss on this run."};
        section.tables = {
            findingsTable(memo, "Unjustified misses", open, memo.result.request.packs.size() > 1)};
    } else if (score(memo.result.findings).fail == 0) {
        section.paragraphs = {"None: no criterion that was judged fails."};
    } else {
        section.paragraphs = {"None. Every miss has a justification, which stands beside it under Criteria. "
                              "A justified miss is still a fail."};
    }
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
              "spacing of the next extremes reaches the limit. A criterion for review has no numeric limit. "
              "One marked N/A could not be judged on this run, for the reason given.");
    if (memo.result.request.complete && !memo.result.findings.empty()) {
        section.paragraphs.emplace_back(
            "Each criterion is judged from its own start and to its own horizon. Where that took a further "
            "run, its row names the run. A further run has the same parameters, seed and number of "
            "scenarios, but a parameter that is a formula takes its value from that run's start.");
        if (memo.result.request.subset && !memo.result.request.hasListedSubset())
            section.paragraphs.back() += " The picker picks anew from each.";
    }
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
    if (!checks.empty() && !contains(memo.result.request.packs, realismPack()))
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
            const RunResult judged = evaluateUnderMemoCriteria(other, memo);
            if (const std::string differences = listDifferingAssumptions({&memo.result, &judged});
                !differences.empty())
                scenarios += fmt::format(" It differs from this memo's scenarios in {}.", differences);
            for (const Pack& pack : judged.request.packs)
                verdicts.push_back(describeVerdicts(judged, pack));
            if (score(judged.realism).fail > 0)
                verdicts.push_back(describeRealismFailures(judged.realism));
            if (Table differing = differingVerdicts(memo, other.name, judged); !differing.rows.empty())
                section.tables.push_back(std::move(differing));
        } catch (const InputError& error) {
            verdicts = {fmt::format("It cannot be judged ({})", error.what())};
        }
        table.rows.push_back({{other.name}, {scenarios}, {join(verdicts, "\n")}});
    }
    if (table.rows.empty())
        return {section.title, {"The project holds no other candidate."}};
    section.paragraphs = {"Each is judged here by the criteria of this memo, whichever packs it has itself, "
                          "and from its own start."};
    section.tables.insert(section.tables.begin(), std::move(table));
    return section;
}

std::vector<Report::Section> reserveSections(const MemoSubject& memo) {
    const RunResult& result = memo.result;
    std::vector<Report::Section> sections{
        {"Reserves and capital",
         {"No contract was valued on these scenarios, and no results are attached to them."}}};
    if (!result.reserves.empty()) {
        sections.front().paragraphs = {fmt::format(
            "{} CTE 70, the mean of the worst 30%, stands for the reserve, and a quarter of CTE 98 less CTE "
            "70 for C-3 Phase II capital in outline. The intervals take the scenarios as independent{}.",
            kReserveDisclaimer, result.request.subset ? ", which those of a picked subset are not" : "")};
        sections.front().tables.push_back(allMeasuresTable(result));
    }
    for (const Reserve& reserve : result.reserves)
        sections.push_back(reserveSubsection(memo, reserve));
    if (result.c1 && result.request.c1)
        addStudy(sections.emplace_back(Report::Section{"C-1 bond factors"}),
                 combinedC1Study(*result.request.c1, *result.c1));
    return sections;
}

} // namespace plumb

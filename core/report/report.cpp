#include "core/report/report.h"

#include "core/criteria/realism.h"
#include "core/files/text_file.h"
#include "core/project/alterations.h"
#include "core/report/input_sections.h"
#include "core/report/record_tables.h"
#include "core/report/reserve_sections.h"
#include "core/run/releases.h"
#include "core/studies/fans.h"
#include "core/studies/result_tables.h"
#include "core/studies/run_studies.h"
#include "core/studies/subset_studies.h"
#include "core/text/input_error.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

using Section = Report::Section;

/// What the memo is about.
struct MemoSubject {
    const Project& project;
    const Candidate& candidate;
    const RunResult& result;
    /// The result's own, or else made for the memo.
    std::vector<Finding> realism;

    DecisionStatus status(const Finding& finding) const {
        return decisionStatusOf(project.record, {candidate.key, result.request, &result}, finding);
    }
    std::string whyChoiceIsOutdated() const {
        return isChosen() ? whyOutdated(project.record.chosen, {candidate.key, result.request, &result}) : "";
    }
    bool isChosen() const {
        return project.record.chosen.run && project.record.chosen.run->candidate == candidate.key;
    }
    std::vector<const Finding*> findings(const std::function<bool(const Finding&)>& wanted) const {
        std::vector<const Finding*> found;
        for (const Finding& finding : result.findings)
            if (wanted(finding))
                found.push_back(&finding);
        return found;
    }
    std::vector<const Finding*> openMisses() const {
        return findings([this](const Finding& finding) {
            return finding.verdict == Verdict::Fail && !status(finding).justifies();
        });
    }
};

Table findingsTable(const MemoSubject& memo, const std::string& title,
                    const std::vector<const Finding*>& findings, bool withPacks) {
    Table table = criteriaTable(findings, withPacks);
    table.title = title;
    table.columns.erase(table.columns.begin() + kMarginColumn);
    // A page has no room for another column, so the run is named with the criterion.
    table.columns[kRunColumn].use = Table::Column::Use::ExportOnly;
    table.columns.push_back(
        {.title = "Decision", .kind = Table::Column::Kind::Words, .use = Table::Column::Use::Aside});
    for (size_t i = 0; i < findings.size(); ++i) {
        const Finding& finding = *findings[i];
        const DecisionStatus status = memo.status(finding);
        table.rows[i].erase(table.rows[i].begin() + kMarginColumn);
        table.rows[i].push_back({status.decision == nullptr && finding.verdict == Verdict::NotApplicable
                                     ? finding.note
                                     : describe(status, finding)});
        if (finding.conditions)
            table.rows[i][kTitleColumn].text +=
                fmt::format(" (run of {})", describeConditions(finding.conditions));
    }
    return table;
}

Section missesSection(const MemoSubject& memo) {
    Section section{"Misses without a justification"};
    const std::vector<const Finding*> open = memo.openMisses();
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

Section choiceSection(const MemoSubject& memo) {
    Section section{"Purpose and choice"};
    const FinalChoice& chosen = memo.project.record.chosen;
    if (!memo.isChosen()) {
        section.paragraphs.push_back(fmt::format(
            "No candidate of this project is marked as chosen. This memo describes {}, and is a draft.",
            memo.candidate.name));
        return section;
    }
    const auto stated = [](const std::string& text) { return trimmed(text).empty() ? "not stated." : text; };
    section.paragraphs = {
        "Purpose: " + stated(chosen.purpose),
        fmt::format("Choice: {}, by {} on {}.", memo.candidate.name, chosen.author, formatTime(chosen.made)),
        "Rationale: " + chosen.rationale, "The tail that matters for the business: " + stated(chosen.tail)};
    if (const std::string why = memo.whyChoiceIsOutdated(); !why.empty())
        section.paragraphs.push_back(fmt::format(
            "The choice is outdated: {}. Its run had the fingerprint {}.", why, chosen.run->fingerprint));
    return section;
}

Section criteriaSection(const MemoSubject& memo) {
    Section section{"Criteria"};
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

Section realismSection(const MemoSubject& memo) {
    Section section{"Realism"};
    section.paragraphs = {
        describeRealism(memo.realism),
        "These checks are Plumbline's own, not a regulator's. They look for what scenarios can "
        "get wrong while they pass their criteria."};
    std::ranges::move(caveatsOf(memo.result.parameters), std::back_inserter(section.paragraphs));
    std::vector<const Finding*> checks;
    for (const Finding& check : memo.realism) {
        checks.push_back(&check);
        if (check.verdict == Verdict::Fail && !check.evidence.traces.empty())
            section.charts.emplace_back(check.evidence).title.insert(0, check.id + ": ");
    }
    if (!checks.empty() && std::ranges::count(memo.result.request.packs, realismPack()) == 0)
        section.tables.push_back(findingsTable(memo, "Checks of realism", checks, false));
    return section;
}

Section chartSection(const MemoSubject& memo, StudyContext& context) {
    Section section{"The scenarios"};
    section.paragraphs.emplace_back("The bands of a fan hold 98%, 90%, 80% and 50% of the scenarios, around "
                                    "the median. Evidence for each criterion that fails follows the fans.");
    section.charts = overviewStudy(context).charts;
    for (const Finding& finding : memo.result.findings)
        if (finding.verdict == Verdict::Fail && !finding.evidence.traces.empty())
            section.charts.emplace_back(finding.evidence).title.insert(0, finding.id + ": ");
    std::vector<const SeriesStatistics*> series;
    for (const char* id :
         {"ust_3m", "ust_1y", "ust_10y", "ust_20y", "equity_us", "spread_ig_5_10", "spread_hy"})
        if (const SeriesStatistics* stored = memo.result.find(id))
            series.push_back(stored);
    if (series.empty())
        series.push_back(&memo.result.statistics.front());
    Table& table = section.tables.emplace_back(statisticsTable(series, Rows::KeyHorizons));
    for (const Summary::Figure figure : {Summary::P10, Summary::P25, Summary::P75, Summary::P90,
                                         Summary::Skew, Summary::Kurtosis, Summary::Dispersion})
        table.columns.at(2 + figure).use = Table::Column::Use::ExportOnly;
    return section;
}

Section subsetSection(StudyContext& context) {
    Section section{"Subset"};
    if (context.request().subset == 0) {
        section.paragraphs.push_back(fmt::format("No subset is used: the verdicts are of all {} scenarios.",
                                                 formatCount(context.request().simulation.scenarios)));
        return section;
    }
    Study study = subsetStudy(context);
    section.paragraphs = {study.headline, study.remark};
    section.charts = std::move(study.charts);
    section.tables = std::move(study.tables);
    return section;
}

Section alternativesSection(const MemoSubject& memo) {
    Section section{"Alternatives considered"};
    Table table = tableOfWords("Alternatives", {"Candidate", "Scenarios", "Verdicts"});
    for (const Candidate& other : memo.project.candidates) {
        if (&other == &memo.candidate)
            continue;
        std::string verdicts = other.upToDate() ? "" : "It has not been run on these inputs.";
        for (const Pack& pack : other.request.packs)
            if (other.upToDate())
                verdicts += (verdicts.empty() ? "" : "\n") + describeVerdicts(*other.result, pack);
        if (other.upToDate() && score(other.result->realism).fail > 0)
            verdicts += '\n' + whatIsUnrealistic(other.result->realism);
        std::vector<Table::Cell>& row = table.addRow(other.name);
        row.push_back({fmt::format("{}. {}", describeRun(other.request), provenance(other.request))});
        row.push_back({verdicts});
    }
    if (table.rows.empty())
        section.paragraphs.emplace_back("The project holds no other candidate.");
    else
        section.tables.push_back(std::move(table));
    return section;
}

Section limitationsSection(const MemoSubject& memo) {
    Section section{"Limitations"};
    const Scorecard card = score(memo.result.findings);
    section.paragraphs.emplace_back(
        "The criteria are Plumbline's reading of published proposals, and may not be the rules in force.");
    section.paragraphs.emplace_back(
        memo.result.request.contracts.empty()
            ? "No contract was valued, so Plumbline has tested the scenarios and no reserve or capital that "
              "follows from them."
            : "The contracts are single simple policies, without hedging, reinsurance or a company's own "
              "assumptions. They compare scenario sets, and are nobody's reserve.");
    section.paragraphs.push_back(
        fmt::format("Criteria too close to call: {}. Left to review: {}. Not judged on this run: {}.",
                    card.tooClose, card.review, card.notApplicable));
    section.paragraphs.emplace_back("The intervals measure sampling error alone. They say nothing of the "
                                    "error in the model or its parameters.");
    for (const std::string& notice : memo.result.notices)
        section.paragraphs.push_back("The run gave this notice: " + notice);
    Table sources = tableOfWords("Sources of the criteria", {"Source", "Status"});
    for (const Finding& finding : memo.result.findings)
        if (std::ranges::none_of(sources.rows, [&](const auto& row) {
                return row[0].text == finding.source && row[1].text == finding.status;
            }))
            sources.addRow(finding.source).push_back({finding.status});
    if (!sources.rows.empty())
        section.tables.push_back(std::move(sources));
    return section;
}

Section reproductionSection(const MemoSubject& memo) {
    Section section{"Reproduction"};
    section.paragraphs.emplace_back(
        "The project file holds every input. To rerun it and confirm each stored figure, open it in "
        "Plumbline and choose Run, Verify Stored Results, or give it to the command plumbline-cli verify.");
    if (memo.project.predatesSeals)
        section.paragraphs.emplace_back(kPredatesSeals);
    const Simulation& simulation = memo.result.request.simulation;
    Table& table = section.tables.emplace_back(tableOfWords("The run", {"Item", "Value"}));
    table.addRow("Program").push_back({"Plumbline " + memo.result.version});
    table.addRow("Run on").push_back({formatTime(memo.result.made)});
    table.addRow("Scenarios").push_back(figureCell(simulation.scenarios, Unit::Number, 0));
    table.addRow("Months").push_back(figureCell(simulation.months, Unit::Number, 0));
    if (!memo.result.request.imported) {
        table.addRow("First scenario").push_back({std::to_string(simulation.first)});
        table.addRow("Seed").push_back({simulation.hasSeed()
                                            ? std::to_string(simulation.seed)
                                            : "None: the random numbers are the Academy workbook's"});
    }
    table.addRow("Fingerprint").push_back({memo.result.fingerprint});
    if (Timeline log = timelineOf({}, memo.project.record); !log.runs.empty()) {
        log.table.title = "Log of decisions";
        section.tables.push_back(std::move(log.table));
    }
    return section;
}

std::vector<Finding> realismOf(const RunResult& result, Engine& engine, const Job& job) {
    try {
        return result.lacksRealism() ? engine.finish(result, ResultDetail::Full, job).realism
                                     : result.realism;
    } catch (const InputError&) {
        // The run is too large for this machine, and the memo says that it was not checked.
        return {};
    }
}

std::vector<std::string> warningsOf(const MemoSubject& memo) {
    std::vector<std::string> warnings{describeAlterations(memo.project), cautionAbout(memo.result)};
    if (const std::string why = memo.whyChoiceIsOutdated(); !why.empty())
        warnings.push_back(fmt::format("The choice is outdated: {}.", why));
    for (const Pack& pack : memo.result.request.packs)
        noteOtherPack(pack, warnings);
    std::vector<std::string> outdated;
    for (const Finding* finding :
         memo.findings([&](const Finding& each) { return memo.status(each).outdated; }))
        outdated.push_back(finding->id);
    if (!outdated.empty())
        warnings.push_back(
            fmt::format("Outdated decisions, made on other runs than this: {}.", listed(outdated, "and")));
    std::erase(warnings, "");
    return warnings;
}

void addChoice(Report& report, const MemoSubject& memo) {
    const FinalChoice& chosen = memo.project.record.chosen;
    if (!memo.isChosen()) {
        report.summary.emplace_back("Draft: no candidate is marked as chosen.");
    } else if (memo.whyChoiceIsOutdated().empty()) {
        report.summary.push_back(fmt::format("Chosen by {} on {}.", chosen.author, formatTime(chosen.made)));
        report.signatory = chosen.author;
    } else {
        report.summary.push_back(fmt::format("Draft: the choice that {} made on {} is outdated.",
                                             chosen.author, formatTime(chosen.made)));
        report.signatory = "Not for signature until the choice is made again, on this run.";
    }
    if (!alterationsOf(memo.project).empty())
        report.signatory = "Not for signature: the project was changed outside Plumbline.";
}

const Candidate& subjectOf(const Project& project) {
    for (const Candidate& candidate : project.candidates)
        if (project.record.chosen.run && project.record.chosen.run->candidate == candidate.key)
            return candidate;
    return project.candidates.at(static_cast<size_t>(project.selected));
}

} // namespace

Report reportOn(const Project& project, Engine& engine, const Job& job) {
    const Candidate& candidate = subjectOf(project);
    if (!candidate.upToDate())
        throw InputError(candidate.name, "this candidate has no finished run of its present inputs. Open the "
                                         "project, let it run, save, and try again.");
    const MemoSubject memo{project, candidate, *candidate.result, realismOf(*candidate.result, engine, job)};
    StudyContext context(memo.result, {}, &engine, job);

    Report report{"Economic scenario memo: " + candidate.name};
    report.summary.push_back(
        fmt::format("{}. {}", describeRun(candidate.request), provenance(candidate.request)));
    if (const ImportedSet* files = candidate.request.imported.get();
        files != nullptr && !files->audit.verdict.empty())
        report.summary.push_back(wholeVerdict(files->audit, candidate.request.simulation.start));
    report.summary.push_back(fmt::format("Verdicts: {}. Misses without a justification: {}.",
                                         describe(score(memo.result.findings)), memo.openMisses().size()));
    report.summary.push_back(describeRealism(memo.realism));
    addChoice(report, memo);
    report.warnings = warningsOf(memo);
    report.footer = fmt::format("Plumbline {}, run {}", memo.result.version, memo.result.fingerprint);
    report.colour = candidate.colour;
    report.sections = {missesSection(memo),     choiceSection(memo),  startSection(memo.result),
                       criteriaSection(memo),   realismSection(memo), chartSection(memo, context),
                       reservesSection(context)};
    if (memo.result.c1 && memo.result.request.c1)
        report.sections.push_back(c1Section(*memo.result.request.c1, *memo.result.c1));
    report.sections.insert(report.sections.end(),
                           {subsetSection(context), alternativesSection(memo), limitationsSection(memo),
                            reproductionSection(memo), parameterSection(memo.result)});
    return report;
}

ReportFormat reportFormatOf(const std::filesystem::path& path) {
    const std::string ending = lowerCase(pathToUtf8(path.extension()));
    if (ending != ".pdf" && ending != ".xlsx")
        throw InputError(pathToUtf8(path),
                         "a memo is a PDF or an Excel workbook. End its name with .pdf or .xlsx.");
    return ending == ".pdf" ? ReportFormat::Pdf : ReportFormat::Workbook;
}

} // namespace plumb

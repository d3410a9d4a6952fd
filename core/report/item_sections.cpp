#include "core/report/item_sections.h"

#include "core/report/input_sections.h"
#include "core/report/run_snapshots.h"
#include "core/run/exclusion_scenarios.h"
#include "core/studies/all_pages.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

namespace plumb {

namespace {

using Sections = std::vector<Report::Section>;

void addSubsection(Sections& sections, const std::string& title, Study study) {
    addStudy(sections.emplace_back(Report::Section{.title = title, .isSubsection = true}), std::move(study));
}

bool usesAcademyGenerator(const RunRequest& request) {
    if (request.isImported())
        return request.imported().audit.exact;
    return request.sourceName().starts_with("airg") && isPreset(request.calibration()) &&
           changedKeys(request).empty();
}

void fillGenerator(const MemoSubject& memo, Report::Section& section) {
    const RunRequest& request = memo.result.request;
    if (request.isImported()) {
        section.paragraphs.push_back(provenance(request) +
                                     (usesAcademyGenerator(request) || !replayedFile(request).empty()
                                          ? ""
                                          : " Plumbline read them, and cannot tell what made them."));
        if (!request.imported().audit.verdict.empty())
            section.paragraphs.push_back(describeAudit(request.imported().audit, request.start()));
        return;
    }
    if (request.isReplay()) {
        section.paragraphs.push_back(provenance(request) +
                                     " A later section gives the evidence for the replay.");
        return;
    }
    section.paragraphs.push_back(fmt::format("Plumbline {} made the scenarios, with the calibration {}. {} "
                                             "The last section lists every parameter.",
                                             memo.result.version, request.sourceName(), provenance(request)));
    Table& models = section.tables.emplace_back(makeTextTable("Models", {"Of", "Model"}));
    for (const Model* model : selectedModels(memo.result.parameters))
        models.addRow(capitalized(model->section)).push_back({model->title});
}

void fillFunds(const MemoSubject& memo, Report::Section& section) {
    std::vector<std::string> funds;
    for (const std::string& id : memo.result.series)
        if (const SeriesInfo series = seriesInfo(id);
            series.wealth && !series.onRequest && !id.starts_with("excess_"))
            funds.push_back(series.label);
    section.paragraphs.push_back(
        funds.empty() ? "The scenarios hold no fund."
                      : "The scenarios hold the total returns of these funds: " + join(funds, "; ") + '.');
}

void fillNumber(const MemoSubject& memo, Report::Section& section) {
    const RunRequest& request = memo.result.request;
    const std::string all = formatCount(request.scenarioCount());
    section.paragraphs.push_back(
        request.subset
            ? fmt::format("{} scenarios are used, of a set of {}. The next section gives the evidence.",
                          formatCount(request.evaluatedCount()), all)
            : fmt::format("All {} scenarios of the set are used.", all));
    if (const RunSnapshot* lastYear = findSnapshot(memo.project.record, RunSnapshot::Role::LastYearsChoice))
        section.paragraphs.push_back(
            hasSameScenarioSelection(*lastYear, request)
                ? fmt::format("The number and the way of picking are as they were for {}.", lastYear->title)
                : fmt::format("That is a change from {}, as the section on changes shows.", lastYear->title));
}

void fillReduction(const MemoSubject& memo, Sections& sections) {
    const RunRequest& request = memo.result.request;
    if (!request.subset) {
        sections.front().paragraphs.push_back(
            fmt::format("Plumbline picked no subset: the verdicts are of all {} scenarios.",
                        formatCount(request.scenarioCount())) +
            (request.isImported() && !usesAcademyGenerator(request)
                 ? " Plumbline cannot tell whether the files are themselves a subset."
                 : ""));
        return;
    }
    const std::string size = formatCount(request.evaluatedCount());
    sections.front().paragraphs.push_back(
        !request.hasListedSubset()
            ? fmt::format("{} chose the {}, which have equal weights.", describePicker(*request.subset), size)
            : fmt::format("The {} were listed by their numbers, and have equal weights. The evidence by size "
                          "is of Plumbline's pickers, not of this list.",
                          size));
    Study subset = memo.study(kSubsetPage);
    std::ranges::reverse(subset.tables);
    addSubsection(sections, "The subset beside the whole set", std::move(subset));
    if (memo.result.reserves.empty()) {
        sections.front().paragraphs.emplace_back("No contract was valued and no results are attached, so "
                                                 "nothing here shows what the subset does to a reserve.");
        return;
    }
    // These studies also value the whole set, so they apply even if nothing could be valued on the subset.
    const PageDescriptor sizesPage{.make = kSubsetSizesPage.make}, biasPage{.make = kPickerBiasPage.make};
    Study sizes = memo.study(sizesPage);
    if (sizes.whyUnavailable.empty()) {
        Study capital = memo.study(sizesPage, {{"measure", nameOf(MeasureKind::Cte98)}});
        sizes.headline += '\n' + capital.headline;
        std::ranges::move(capital.tables, std::back_inserter(sizes.tables));
    }
    addSubsection(sections, "How many are enough", std::move(sizes));
    if (!request.hasListedSubset())
        addSubsection(sections, "Whether the picker is biased", memo.study(biasPage));
}

void fillExclusion(const MemoSubject& memo, Sections& sections) {
    if (memo.project.record.memo.business == LineOfBusiness::Annuity)
        sections.front().paragraphs.emplace_back(
            "Plumbline works out the ratio of VM-20. That of VM-22 has its own definition and limit.");
    Study study = memo.study(kExclusionPage);
    if (study.whyUnavailable.empty())
        addSubsection(sections, "The test on Plumbline's contracts", std::move(study));
    else
        sections.front().paragraphs.push_back(
            hasExclusionScenarios(memo.result.request)
                ? "No contract with a deterministic reserve was valued on the 16 scenarios, so there is no "
                  "ratio here."
                : "The 16 scenarios of these files' generator were not imported, so there is no ratio here.");
}

void fillPhaseIn(const MemoSubject& memo, Sections& sections) {
    const Start& start = memo.result.request.start();
    const Candidate* const old = findIf(memo.project.candidates, [&](const Candidate& other) {
        return usesAcademyGenerator(other.request) &&
               other.request.start().curve().yields == start.curve().yields;
    });
    if (usesAcademyGenerator(memo.result.request)) {
        sections.front().paragraphs.emplace_back(
            "These scenarios are of the Academy's generator, from which the phase-in leads away.");
    } else if (old == nullptr || memo.result.reserves.empty()) {
        sections.front().paragraphs.emplace_back(
            "An illustration would need a contract and, as another candidate, the Academy's generator, "
            "unedited and from the same curve.");
    } else {
        // A valuation at the end of December is twelve months in.
        const auto months =
            (monthOf(start.date) - std::chrono::year(2026) / std::chrono::January).count() + 1;
        if (months < 0)
            sections.front().paragraphs.emplace_back(
                "This date is before the phase-in begins, so the illustration is of its first day.");
        addSubsection(sections, "An illustration, on the whole sets",
                      memo.study(kPhaseInPage, {{"months", std::to_string(months)}}, old));
    }
}

void fillNonPrescribedGenerator(const MemoSubject& memo, Sections& sections) {
    const RunRequest& request = memo.result.request;
    sections.front().paragraphs.emplace_back(
        usesAcademyGenerator(request)
            ? "These scenarios are of the Academy's generator or its form. The NAIC's has "
              "been the prescribed one since 1 January 2026."
        : !replayedFile(request).empty() ? kReplayWarning
        : request.isImported()
            ? "Plumbline cannot tell whether these files are the NAIC's prescribed scenarios."
            : "Plumbline made these scenarios, so they are not the NAIC's prescribed ones. The sections on "
              "the generator, the criteria and the parameters give its models and their calibration.");
    Study correlations = memo.study(kCorrelationsPage);
    for (const char* group : {"rates", "funds"})
        if (Study more = memo.study(kCorrelationsPage, {{"group", group}});
            !more.grids.empty() && !correlations.grids.empty() &&
            more.grids.front().rows != correlations.grids.front().rows) {
            more.grids.front().title += fmt::format(": {}", group);
            correlations.grids.push_back(std::move(more.grids.front()));
        }
    addSubsection(sections, "Correlations", std::move(correlations));
    for (const Candidate& other : memo.project.candidates)
        if (&other != &memo.candidate && !memo.result.reserves.empty()) {
            Study change = memo.study(kCompareReservesPage, {}, &other);
            if (other.request.start().curve().yields != request.start().curve().yields)
                change.remark += " The two start from different curves.";
            for (Table& table : change.tables)
                table.title = "CTE 70 on the whole sets, against " + other.name;
            change.charts.clear();
            addSubsection(sections, "Reserves beside those of " + other.name, std::move(change));
        }
}

void fillLimitations(const MemoSubject& memo, Report::Section& section) {
    const Scorecard card = score(memo.result.findings);
    section.paragraphs = {
        "The criteria are Plumbline's reading of published proposals, and may not be the rules in force.",
        memo.result.request.contracts.empty()
            ? "No contract was valued, so Plumbline has tested the scenarios and no reserve or capital that "
              "follows from them."
            : "The contracts are single simple policies, without hedging, reinsurance or a company's own "
              "assumptions. They compare scenario sets, and are nobody's reserve.",
        fmt::format("Criteria too close to call: {}. Left to review: {}. Not judged on this run: {}.",
                    card.tooClose, card.review, card.notApplicable),
        "The intervals measure sampling error alone. They say nothing of the "
        "error in the model or its parameters."};
    for (const std::string& notice : memo.result.notices)
        section.paragraphs.push_back("The run gave this notice: " + notice);
    Table sources = makeTextTable("Sources of the criteria", {"Source", "Status"});
    for (const Finding& finding : memo.result.findings)
        if (std::ranges::none_of(sources.rows, [&](const auto& row) {
                return row[0].text == finding.source && row[1].text == finding.status;
            }))
            sources.addRow(finding.source).push_back({finding.status});
    if (!sources.rows.empty())
        section.tables.push_back(std::move(sources));
}

/// Returns the heat map as a table whose columns are numbered, so that a wide one fits a page.
Table toNumberedTable(HeatMapData grid) {
    for (size_t index = 0; index < grid.rows.size(); ++index) {
        grid.columns.at(index) = std::to_string(index + 1);
        grid.rows[index].insert(0, grid.columns[index] + "  ");
    }
    return makeTable(grid);
}

} // namespace

void addStudy(Report::Section& section, Study study) {
    for (const std::string& text : {study.whyUnavailable, study.headline, study.remark})
        addParagraphs(section, text);
    std::ranges::move(study.charts, std::back_inserter(section.charts));
    std::ranges::transform(study.grids, std::back_inserter(section.tables), toNumberedTable);
    std::ranges::copy_if(study.tables, std::back_inserter(section.tables),
                         [](const Table& table) { return !table.rows.empty(); });
}

void addParagraphs(Report::Section& section, const std::string& text) {
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);)
        if (!trimmed(line).empty())
            section.paragraphs.push_back(line);
}

std::vector<Report::Section> itemSections(const MemoSubject& memo, const MemoItem& item) {
    Sections sections{{item.heading()}};
    switch (item.topic) {
    case MemoTopic::Generator:
        fillGenerator(memo, sections.front());
        break;
    case MemoTopic::Funds:
        fillFunds(memo, sections.front());
        break;
    case MemoTopic::Number:
        fillNumber(memo, sections.front());
        break;
    case MemoTopic::Reduction:
        fillReduction(memo, sections);
        break;
    case MemoTopic::TimeStep:
        sections.front().paragraphs.push_back(
            memo.result.step == 1
                ? "The scenarios have a figure for every month."
                : fmt::format("The scenarios have a figure every {} months.", memo.result.step));
        break;
    case MemoTopic::Volatility:
        sections.front().paragraphs.emplace_back("Plumbline makes and judges no implied volatility.");
        break;
    case MemoTopic::Exclusion:
        fillExclusion(memo, sections);
        break;
    case MemoTopic::PhaseIn:
        fillPhaseIn(memo, sections);
        break;
    case MemoTopic::NonPrescribedGenerator:
        fillNonPrescribedGenerator(memo, sections);
        break;
    case MemoTopic::Reliance:
        break;
    case MemoTopic::Limitations:
        fillLimitations(memo, sections.front());
        break;
    }
    addParagraphs(sections.front(), item.written.text);
    std::vector<std::string>& reminders = sections.front().reminders;
    if (item.written.isCarriedForward)
        reminders.emplace_back("The author's wording above is last year's, and has not been confirmed.");
    else if (item.isOutdated)
        reminders.emplace_back("The author's wording above was written of other scenarios, and has not been "
                               "confirmed for these.");
    else if (item.isOpen())
        reminders.push_back("Still to be written. " + item.prompt);
    return sections;
}

} // namespace plumb

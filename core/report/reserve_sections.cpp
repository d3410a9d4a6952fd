#include "core/report/reserve_sections.h"

#include "core/report/input_sections.h"
#include "core/report/item_sections.h"
#include "core/studies/all_pages.h"
#include "core/studies/c1_studies.h"
#include "core/studies/reserve_tables.h"
#include "core/studies/result_tables.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {

namespace {

Table termsTable(const Contract& contract) {
    Table table = makeTextTable("Terms of " + contract.name, {"Term", "Meaning"});
    table.columns.insert(table.columns.end(), {{"Value"}, {"Preset, if other"}});
    const Contract preset = presetContract(contract.base);
    const auto addRow = [&](const std::string& label, const std::string& meaning, const Table::Cell& value,
                            const Table::Cell& usual) {
        table.rows.push_back({{label}, {meaning}, value, value.text == usual.text ? Table::Cell() : usual});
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

Report::Section reservePart(const MemoSubject& memo, const Reserve& reserve) {
    Report::Section part{.title = reserve.name, .isSubsection = true};
    if (const Contract* contract = findContract(memo.result, reserve)) {
        part.paragraphs.push_back(fmt::format("{}. {} It is hurt by {}.", contract->kind().title,
                                              describeContractResult(*contract), contract->kind().hurtBy));
        part.tables.push_back(termsTable(*contract));
    } else {
        const ResultBlock& block =
            *std::ranges::find(memo.result.request.blocks, reserve.name, &ResultBlock::name);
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
        sections.push_back(reservePart(memo, reserve));
    if (result.c1 && result.request.c1)
        addStudy(sections.emplace_back(Report::Section{"C-1 bond factors"}),
                 combinedC1Study(*result.request.c1, *result.c1));
    return sections;
}

} // namespace plumb

#include "core/report/reserve_sections.h"

#include "core/report/input_sections.h"
#include "core/studies/c1_studies.h"
#include "core/studies/reserve_studies.h"
#include "core/studies/reserve_tables.h"
#include "core/studies/result_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>

namespace plumb {

namespace {

Table termsTable(const Contract& contract) {
    Table table = tableOfWords("Terms of " + contract.name, {"Term", "Meaning"});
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
    return table;
}

void addTail(Report::Section& section, const Reserve& reserve, StudyContext& whole) {
    StudyContext context(whole.result(), {{"contract", reserve.name}}, &whole.engine(), whole.job());
    Study tail = reserveTailStudy(context);
    if (!tail.headline.empty())
        section.paragraphs.push_back(tail.headline);
    for (ChartData& chart : tail.charts) {
        if (!chart.fans.empty())
            chart.title = fmt::format("The tail of {}: {}", reserve.name, chart.title);
        section.charts.push_back(std::move(chart));
    }
}

} // namespace

Report::Section reservesSection(StudyContext& context) {
    const RunResult& result = context.result();
    Report::Section section{"Reserves and capital"};
    if (result.reserves.empty()) {
        section.paragraphs.emplace_back(
            "No contract was valued on these scenarios, and no results are attached to them.");
        return section;
    }
    section.paragraphs.push_back(reservesStudy(context).remark);
    section.tables.push_back(allMeasuresTable(result));
    if (Study exclusion = exclusionStudy(context); exclusion.whyUnavailable.empty()) {
        section.paragraphs.push_back(exclusion.remark);
        std::ranges::move(exclusion.tables, std::back_inserter(section.tables));
    }
    for (const Reserve& reserve : result.reserves) {
        std::string what;
        if (const Contract* contract = contractOf(result, reserve)) {
            what = fmt::format("{}: {}. {} It is hurt by {}.", contract->name, contract->kind().title,
                               describeFigure(*contract), contract->kind().hurtBy);
            section.tables.push_back(termsTable(*contract));
        } else {
            const ResultBlock& block =
                *std::ranges::find(result.request.blocks, reserve.name, &ResultBlock::name);
            what = fmt::format("{}: the user's own results, from {}. Plumbline did not make them, and "
                               "checked only their scenario numbers.",
                               block.name, block.source);
        }
        section.paragraphs.push_back(
            reserve.note.empty()
                ? what
                : fmt::format("{} {}{}", what, reserve.isValued() ? "" : "It is not valued. ", reserve.note));
        if (reserve.isValued())
            addTail(section, reserve, context);
    }
    return section;
}

Report::Section c1Section(const C1Inputs& inputs, const C1Figures& figures) {
    Study study = c1StudyOf(inputs, figures);
    return {
        "C-1 bond factors", {study.headline, study.remark}, std::move(study.charts), std::move(study.tables)};
}

} // namespace plumb

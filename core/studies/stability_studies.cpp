#include "core/studies/stability_studies.h"

#include "core/models/series.h"
#include "core/studies/all_pages.h"
#include "core/studies/fans.h"
#include "core/studies/reserve_tables.h"
#include "core/studies/result_tables.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>

namespace plumb {
namespace {

using Style = ChartData::Trace::Style;
using ValueOfRun = std::function<double(const StabilityRun&)>;

ValueOfRun percentileAt(size_t index) {
    return [index](const StabilityRun& run) { return run.percentiles[index]; };
}

ValueOfRun reserveAt(size_t index) {
    return [index](const StabilityRun& run) { return run.reserves[index]; };
}

bool isOverMonthEnds(const Stability& stability) {
    return stability.variation == StartVariation::MonthEnds;
}

std::string percentileLabel(const Stability::Percentile& percentile) {
    return fmt::format("{} at {}, {} percentile", seriesInfo(percentile.series).shortLabel,
                       describeMonth(percentile.month), percentile.level == Summary::P1 ? "1st" : "99th");
}

/// Returns the name that the user gave a contract or, for a sample contract, its title and its name.
std::string contractLabel(const Contract& contract) {
    return contract.name == contract.base ? fmt::format("{} ({})", contract.kind().title, contract.name)
                                          : contract.name;
}

/// Returns the names of the runs in which the criterion at this index has the verdict.
std::vector<std::string> runsWithVerdict(const Stability& stability, size_t criterion, Verdict verdict) {
    std::vector<std::string> names;
    for (const StabilityRun& run : stability.runs)
        if (run.findings[criterion].verdict == verdict)
            names.push_back(run.name);
    return names;
}

ChartData chartOverMonthEnds(const Stability& stability, std::string title, ChartData::Axis y) {
    ChartData chart{.title = std::move(title),
                    .x = {"Month end", Unit::Number},
                    .y = std::move(y),
                    .paletteColors = true};
    for (size_t i = 0; i < stability.runs.size(); ++i)
        if (const Date date = stability.runs[i].start.date; date.month() == std::chrono::December)
            chart.x.ticks[static_cast<double>(i)] = formatMonth(monthOf(date));
    return chart;
}

void addLine(ChartData& chart, std::string name, const Stability& stability, const ValueOfRun& value) {
    chart.traces.push_back(categoryTrace(std::move(name), Style::Line, static_cast<int>(chart.traces.size()),
                                         transformed(stability.runs, std::cref(value))));
}

std::vector<ChartData> monthEndCharts(const Stability& stability) {
    ChartData yields = chartOverMonthEnds(stability, "20Y yield at the start and in the tails",
                                          {"Par yield", Unit::Percent});
    addLine(yields, "Starting 20Y", stability,
            [](const StabilityRun& run) { return run.start.curve()[kLong]; });
    for (size_t i = 0; i < stability.percentiles.size(); ++i)
        if (const Stability::Percentile& each = stability.percentiles[i];
            each.series == tenorSeries(kLong) && each.month == stability.percentiles.front().month)
            addLine(yields, percentileLabel(each), stability, percentileAt(i));
    if (stability.contracts.empty())
        return {yields};
    ChartData reserves = chartOverMonthEnds(stability, "Reserves (CTE 70) since the first month end",
                                            {"Change per 100", Unit::Number});
    for (size_t i = 0; i < stability.contracts.size(); ++i)
        addLine(reserves, stability.contracts[i].name, stability, [&](const StabilityRun& run) {
            return run.reserves[i] - stability.runs.front().reserves[i];
        });
    return {yields, reserves};
}

Table variabilityTable(const Stability& stability) {
    const bool monthly = isOverMonthEnds(stability);
    Table table = makeTable("Reserves (CTE 70) and tail percentiles", "Item",
                            {"From " + stability.own.name, "Lowest", "Highest",
                             monthly ? "Typical monthly change" : "Typical change", "Largest change"});
    table.columns[4].help = "The root mean square of the changes.";
    table.columns.push_back({monthly ? "Its month" : "Its bump", Table::Column::Kind::Text});
    const auto add = [&](const std::string& label, const ValueOfRun& value, Unit unit, Unit changeUnit,
                         int changeDecimals) {
        const Variability found = variabilityOf(stability, value);
        addNumberRow(table, label, {value(stability.own), found.lowest, found.highest}, unit, 2);
        table.rows.back().insert(table.rows.back().end(),
                                 {numberCell(found.typicalChange, changeUnit, changeDecimals),
                                  changeCell(found.largestChange, changeUnit, changeDecimals),
                                  {found.typicalChange > 0 ? stability.runs[found.largestRun].name : "–"}});
    };
    for (size_t i = 0; i < stability.contracts.size(); ++i)
        add(fmt::format("{}, {}", stability.contracts[i].name, describeBasis(stability.contracts[i])),
            reserveAt(i), Unit::Number, Unit::Number, 2);
    for (size_t i = 0; i < stability.percentiles.size(); ++i)
        add(percentileLabel(stability.percentiles[i]), percentileAt(i), Unit::Percent, Unit::BasisPoints, 0);
    return table;
}

Table failuresTable(const Stability& stability) {
    Table table = makeTable("Criteria whose verdict depends on the start", "Criterion",
                            {"From " + stability.own.name, "Passes", "Fails", "Largest miss"});
    table.columns.push_back({"Fails from", Table::Column::Kind::Text, Table::Column::Use::Aside});
    for (size_t i = 0; i < stability.own.findings.size(); ++i) {
        const std::vector<std::string> failing = runsWithVerdict(stability, i, Verdict::Fail);
        const Finding& own = stability.own.findings[i];
        const size_t passing = runsWithVerdict(stability, i, Verdict::Pass).size();
        const bool everFails = !failing.empty() || own.verdict == Verdict::Fail,
                   everPasses = passing > 0 || own.verdict == Verdict::Pass;
        if (!everFails || !everPasses)
            continue;
        const Variability margins =
            variabilityOf(stability, [i](const StabilityRun& run) { return margin(run.findings[i]); });
        const auto count = [](size_t runs) { return numberCell(static_cast<double>(runs), Unit::Number, 0); };
        table.rows.push_back({{fmt::format("{} ({} {})", own.title, own.pack, own.id)},
                              markedValueCell(own),
                              count(passing),
                              count(failing.size()),
                              valueCell(own, -std::fmin(margins.lowest, margin(own))),
                              {failing.empty() ? "" : "It fails from " + joinFirstFew(failing) + '.'}});
    }
    return table;
}

bool isJudged(const Finding& finding) {
    return finding.verdict == Verdict::Pass || finding.verdict == Verdict::Fail;
}

/// Returns the number of a pack's criteria, or of all if `pack` is empty, that every run judges.
int countJudgedInEveryRun(const Stability& stability, std::string_view pack) {
    int count = 0;
    for (size_t i = 0; i < stability.own.findings.size(); ++i)
        if ((pack.empty() || stability.own.findings[i].pack == pack) &&
            std::ranges::all_of(stability.runs,
                                [i](const StabilityRun& run) { return isJudged(run.findings[i]); }))
            ++count;
    return count;
}

std::string describeMonthEndVerdicts(const std::string& subject, const Stability& stability) {
    std::vector<std::string> packs, counts, doubts, partial;
    for (const Finding& finding : stability.own.findings)
        if (!contains(packs, finding.pack))
            packs.push_back(finding.pack);
    for (const std::string& pack : packs) {
        const int judged = countJudgedInEveryRun(stability, pack);
        if (const auto all = std::ranges::count(stability.own.findings, pack, &Finding::pack); judged < all)
            partial.push_back(fmt::format("{} of the {} in {}", all - judged, all, pack));
        const auto passes = std::ranges::count_if(
            stability.runs, [&](const StabilityRun& run) { return score(run.findings, pack).fail == 0; });
        const auto isNoise = [&](const StabilityRun& run) {
            return score(run.findings, pack).fail > 0 &&
                   std::ranges::all_of(run.findings, [&](const Finding& each) {
                       return each.pack != pack || each.verdict != Verdict::Fail || each.tooClose;
                   });
        };
        if (judged > 0)
            counts.push_back(fmt::format("{} on {}", pack, passes));
        if (const auto noisy = std::ranges::count_if(stability.runs, isNoise); noisy > 0)
            doubts.push_back(fmt::format("{} of its failures of {}", noisy, pack));
    }
    std::string text =
        fmt::format("Of the {} month-end curves from {} to {}, {} passes {}.", stability.runs.size(),
                    formatMonth(monthOf(stability.runs.front().start.date)),
                    formatMonth(monthOf(stability.runs.back().start.date)), subject, joinList(counts, "and"));
    if (!doubts.empty())
        text += fmt::format(" Sampling error could explain {}.", joinList(doubts, "and"));
    if (!partial.empty())
        text +=
            fmt::format(" Some criteria could not be tested in these runs: {}.", joinList(partial, "and"));
    return text;
}

std::string describeBumpVerdicts(const std::string& subject, const Stability& stability) {
    std::vector<std::string> bumps, criteria;
    for (const StabilityRun& run : stability.runs)
        for (size_t i = 0; i < run.findings.size(); ++i)
            if (const Finding& own = stability.own.findings[i];
                isJudged(own) && isJudged(run.findings[i]) && run.findings[i].verdict != own.verdict) {
                if (!contains(bumps, run.name))
                    bumps.push_back(run.name);
                if (!contains(criteria, own.id))
                    criteria.push_back(own.id);
            }
    const std::string size = formatValue(kBumpSize, Unit::BasisPoints);
    if (bumps.empty())
        return fmt::format(
            "Moving one starting tenor by {} changes none of the {} verdicts that were tested for {}.", size,
            countJudgedInEveryRun(stability, ""), subject);
    return fmt::format(
        "Moving one starting tenor by {} changes the verdict of {} on {}. That happens with {}.", size,
        subject, joinFirstFew(criteria, 3), joinFirstFew(bumps, 3));
}

Study stabilityPage(StudyContext& context) {
    const bool bumps = context.offerChoice("starts", "Starts",
                                           {{"month_ends", "The last 36 month ends"},
                                            {"bumps", "A 10 bp bump to each tenor"}}) == "bumps";
    const std::string table = context.offerChoice("table", "Table",
                                                  {{"values", "Percentiles and reserves"},
                                                   {"failures", "Verdicts that change"},
                                                   {"starts", "Each start"}});
    const Stability stability =
        measureStability(context.request(), bumps ? StartVariation::Bumps : StartVariation::MonthEnds,
                         context.engine(), context.job());
    Study study = stabilityStudy(stability);
    study.tables = {(table == "values"     ? variabilityTable
                     : table == "failures" ? failuresTable
                                           : eachStartTable)(stability)};
    return study;
}

} // namespace

Study stabilityStudy(const Stability& stability) {
    Study study{.headline = std::string(trimmed(describeVerdictStability("this candidate", stability) + ' ' +
                                                describeReserveStability(stability) + ' ' +
                                                join(stability.notices, " "))),
                .remark = "Every run has the same random numbers and contract terms, and only the starting "
                          "curve differs. Criteria that need a "
                          "start or a horizon of their own are left out.",
                .tables = {variabilityTable(stability), failuresTable(stability)}};
    if (!stability.contracts.empty())
        study.remark += " A contract that does not depend on interest rates keeps the same reserve.";
    if (!isOverMonthEnds(stability))
        return study;
    study.charts = monthEndCharts(stability);
    for (size_t i = 1; i < stability.runs.size(); ++i)
        if (const Month next = monthOf(stability.runs[i - 1].start.date) + std::chrono::months(1);
            next != monthOf(stability.runs[i].start.date))
            study.remark += fmt::format(" The bundled data lack the end of {}.", formatMonth(next));
    return study;
}

Table eachStartTable(const Stability& stability) {
    Table table = makeTable("Each start", "Start", {"Starting 1Y", "Starting 20Y", "Criteria that fail"});
    for (const Contract& contract : stability.contracts)
        table.columns.push_back({.title = contract.name, .help = "CTE 70, " + describeBasis(contract)});
    for (const Stability::Percentile& percentile : stability.percentiles)
        table.columns.push_back({percentileLabel(percentile)});
    for (const StabilityRun& run : stability.runs) {
        addNumberRow(table, run.name, {run.start.curve()[kShort], run.start.curve()[kLong]}, Unit::Percent);
        std::vector<Table::Cell>& row = table.rows.back();
        row.push_back(numberCell(score(run.findings).fail, Unit::Number, 0));
        for (const double reserve : run.reserves)
            row.push_back(numberCell(reserve, Unit::Number, 2));
        for (const double percentile : run.percentiles)
            row.push_back(numberCell(percentile, Unit::Percent));
    }
    return table;
}

std::string describeVerdictStability(const std::string& subject, const Stability& stability) {
    if (countJudgedInEveryRun(stability, "") == 0)
        return fmt::format("No criterion can be judged for {} from every {}.", subject,
                           isOverMonthEnds(stability) ? "recent month end" : "bumped curve");
    return isOverMonthEnds(stability) ? describeMonthEndVerdicts(subject, stability)
                                      : describeBumpVerdicts(subject, stability);
}

std::string describeReserveStability(const Stability& stability) {
    const Contract* widest = nullptr;
    Variability most{};
    for (size_t i = 0; i < stability.contracts.size(); ++i)
        if (const Variability found = variabilityOf(stability, reserveAt(i));
            found.typicalChange > most.typicalChange) {
            widest = &stability.contracts[i];
            most = found;
        }
    if (widest == nullptr)
        return {};
    const auto amount = [](double value) { return typeset(formatFixed(value, Unit::Number, 2)); };
    const std::string reserve = fmt::format("The reserve that changes most, per 100, is that of {}",
                                            inQuotes(contractLabel(*widest)));
    if (!isOverMonthEnds(stability))
        return fmt::format("{}, which changes by up to {} {}.", reserve, amount(std::abs(most.largestChange)),
                           describeBasis(*widest));
    return fmt::format("{}, which ranges from {} to {} {}, and typically changes by {} in a month.", reserve,
                       amount(most.lowest), amount(most.highest), describeBasis(*widest),
                       amount(most.typicalChange));
}

const PageDescriptor kStabilityPage{"stability", "Stability", stabilityPage, requireModelToRerun};

} // namespace plumb

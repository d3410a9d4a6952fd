#include "core/models/series.h"
#include "core/scenarios/stored_set.h"
#include "core/stats/chart_data.h"
#include "core/studies/all_pages.h"
#include "core/studies/fans.h"
#include "core/studies/overview.h"
#include "core/studies/result_tables.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

using Lookup = std::function<double(const std::string&, const std::string&)>;

const std::vector<std::string>& marketSeries() {
    static const std::vector<std::string> ids{"ust_20y",       "volatility_us",  "equity_us",
                                              "spread_ig_1_5", "spread_ig_5_10", "spread_ig_long",
                                              "spread_hy"};
    return ids;
}

size_t seriesIndex(const std::vector<std::string>& ids, const std::string& id) {
    return static_cast<size_t>(std::ranges::find(ids, id) - ids.begin());
}

/// Returns a correlation from the Academy's 2022 slides on corporate credit, whose periods end in 2021.
double publishedCorrelation(const std::string& first, const std::string& second) {
    // clang-format off
    constexpr std::array lower{
         0.02,
        -0.09, -0.68,
        -0.18,  0.52, -0.54,
        -0.27,  0.59, -0.63, 0.92,
        -0.30,  0.57, -0.60, 0.82, 0.94,
        -0.32,  0.62, -0.67, 0.80, 0.87, 0.84};
    // clang-format on
    const size_t i = seriesIndex(marketSeries(), first), j = seriesIndex(marketSeries(), second);
    const size_t row = std::max(i, j), column = std::min(i, j);
    return row == column ? 1 : lower.at(row * (row - 1) / 2 + column);
}

Lookup lookUpIn(Correlations correlations) {
    return [held = std::move(correlations)](const std::string& first, const std::string& second) {
        return held.matrix.at(seriesIndex(held.series, first)).at(seriesIndex(held.series, second));
    };
}

std::string stepInWords(int months) {
    return months == 1    ? "monthly"
           : months == 3  ? "quarterly"
           : months == 12 ? "yearly"
                          : fmt::format("{}-month", months);
}

HeatMapData correlationGrid(std::string title, const std::vector<std::string>& ids, const Lookup& lookup) {
    HeatMapData grid{std::move(title)};
    for (const std::string& first : ids) {
        grid.rows.push_back(seriesInfo(first).shortLabel);
        grid.values.push_back(
            transformed(ids, [&](const std::string& second) { return lookup(first, second); }));
    }
    grid.columns = grid.rows;
    return grid;
}

std::vector<std::string> seriesInGroup(const StudyContext& context, const std::string& group) {
    std::vector<std::string> ids = group == "markets" ? marketSeries() : context.result().series;
    std::erase_if(ids, [&](const std::string& id) {
        const SeriesInfo series = seriesInfo(id);
        return !context.has(id) || series.onRequest ||
               (group == "rates" && series.family != SeriesFamily::Treasury) ||
               (group == "funds" && (!series.wealth || series.family == SeriesFamily::Credit ||
                                     id == "fixed" || id == "balanced"));
    });
    return ids;
}

ChartData scatterChart(const std::string& across, const std::string& up, MonthRange months,
                       StudyContext& context) {
    const auto movesOf = [&](const std::string& id) {
        return Observation{id, seriesInfo(id).wealth ? Transform::LogChange : Transform::Change, months};
    };
    const auto sample = [&](const std::string& id) {
        return observe(movesOf(id), context.scenarios(), context.job());
    };
    ChartData chart{.title = "A sample of monthly moves"};
    chart.x = {seriesInfo(across).label, unitOf(movesOf(across))};
    chart.y = {seriesInfo(up).shortLabel, unitOf(movesOf(up))};
    chart.traces.push_back(scatter(sample(across), sample(up)));
    return chart;
}

/// Returns the groups in which the scenarios have at least two series.
std::vector<Choice> correlationGroups(const StudyContext& context) {
    std::vector<Choice> groups{{"markets", "Rates, equity and credit"},
                               {"rates", "Treasury yields"},
                               {"funds", "Equity and bond funds"},
                               {"all", "All series"}};
    std::erase_if(groups, [&](const Choice& group) { return seriesInGroup(context, group.word).size() < 2; });
    return groups;
}

struct CorrelationOptions {
    std::string group;
    std::vector<std::string> ids;
    MonthRange window;
    /// True if the result holds the correlations of these series over this window.
    bool isStored;
};

CorrelationOptions offerCorrelationOptions(StudyContext& context) {
    const std::string group = context.offerChoice("group", "Series", correlationGroups(context));
    const std::vector<std::string> ids = seriesInGroup(context, group);
    const int months = context.request().months(), years = (months + 11) / 12;
    const int first = context.offerNumber("first", "From year", 1, years, 1);
    const MonthRange window{
        12 * first - 11,
        std::min(months, 12 * context.offerNumber("last", "to year", first, years, kMaxYears))};
    const bool isStored = window.count() == months && std::ranges::all_of(ids, [&](const std::string& id) {
                              return contains(context.result().correlations.series, id);
                          });
    return {group, ids, window, isStored};
}

Unavailability requireTwoSeries(const StudyContext& context) {
    return requireSeries(context, !correlationGroups(context).empty(), "two series to correlate");
}

bool correlationsNeedEngine(StudyContext& context) {
    const CorrelationOptions options = offerCorrelationOptions(context);
    const bool showsAssumed = options.group != "rates" && options.group != "all";
    return !options.isStored || showsAssumed || context.pickedCell().has_value();
}

Study correlationStudy(StudyContext& context) {
    const auto [group, ids, window, stored] = offerCorrelationOptions(context);
    const RunOutput& result = context.result();
    if (stored)
        context.shown().correlated = ids;

    Study study{.remark =
                    fmt::format("Of {} changes in rates, spreads and volatility, and log returns of funds.",
                                stepInWords(result.step))};
    study.grids.push_back(correlationGrid(
        "Realised " + describe(window), ids,
        lookUpIn(stored ? result.correlations : correlate(context.scenarios(), ids, window, context.job()))));
    if (group == "rates") {
        const ScenarioSet past =
            makeHistorySet(atMonthEnds(context.history()), context.history().first, context.history().last());
        // A model may generate additional rates, for which there is no history.
        std::vector<std::string> recorded = ids;
        std::erase_if(recorded, [&](const std::string& id) { return !past.has(id); });
        study.grids.push_back(correlationGrid("History, " + describeHistoryPeriod(context.history()),
                                              recorded,
                                              lookUpIn(correlate(past, recorded, {1, past.months}, {}))));
        study.remark +=
            " History's are of month ends from 1990 and monthly averages before, with its gaps filled.";
    } else if (group != "all" && !context.scenarios().model.drivers.empty()) {
        study.grids.push_back(
            correlationGrid("Assumed, of the shocks that drive them", ids,
                            std::bind_front(&ModelFacts::assumedCorrelation, &context.scenarios().model)));
    }
    if (group == "markets")
        study.grids.push_back(
            correlationGrid("History to 2021, as the Academy published it", ids, publishedCorrelation));
    if (const auto cell = context.pickedCell();
        cell && std::max(cell->first, cell->second) < ids.size() && result.step == 1)
        study.charts.push_back(scatterChart(ids[cell->second], ids[cell->first], window, context));
    return study;
}

/// A model's run can be extended or given equity, so for a model the study itself offers the remedy.
Unavailability requireTwentyYears(const StudyContext& context) {
    const RunRequest& request = context.request();
    const bool hasSeries =
        context.has("equity_us") || (context.has(tenorSeries(kLong)) && context.result().step == 1);
    return requireSeries(context, request.maxMonths() >= 240 && (request.hasModel() || hasSeries),
                         "20 years of equity or of monthly 20Y yields");
}

Study tailStudy(StudyContext& context) {
    using Role = ChartData::Marker::Role;
    const std::vector<Finding> findings =
        context.engine().judge(context.request(), loadPack("tail-measures"), context.job());
    if (score(findings).review == 0)
        return unavailable(findings.front().note,
                           context.request().isImported() ? RunConditions() : findings.front().remedy);
    Study study{.remark = "CTE q is the mean of the worst (100 − q)% of scenarios, here the lowest. The "
                          "future's gain is discounted along each scenario's 3M yield."};
    Table& table = study.tables.emplace_back(makeTable("Tail measures", "Measure", {}));
    for (const char* level : {"CTE 70", "CTE 95", "CTE 98"})
        table.columns.insert(table.columns.end(), {{level}, {"95% interval"}});
    for (size_t first = 0; first < findings.size(); first += 3) {
        if (findings[first].verdict == Verdict::NotApplicable)
            continue;
        const std::string title = findings[first].title.substr(0, findings[first].title.rfind(','));
        std::vector<Table::Cell>& row = table.addRow(title);
        ChartData& chart = study.charts.emplace_back(findings[first].evidence);
        chart.title = title.starts_with("Present") ? "20-year equity future" : title;
        chart.x.title = title.starts_with("Present")
                            ? "Present value"
                            : seriesInfo(first == 0 ? tenorSeries(kLong) : "equity_us").measure;
        chart.markers.clear();
        for (const Finding& finding : std::span(findings).subspan(first, 3)) {
            row.insert(row.end(), {valueCell(finding, finding.value),
                                   {.text = typeset(formatInterval(finding)), .tone = Table::Tone::Muted}});
            const Role role = chart.markers.empty() ? Role::Guide : Role::Observed;
            if (chart.markers.size() < 2 && !finding.id.ends_with("95"))
                chart.markers.push_back({finding.title.substr(title.size() + 2), role, true, finding.value});
        }
    }
    return study;
}

Study scenarioStudy(StudyContext& context) {
    const ScenarioSet& whole = context.scenarios();
    const int scenario =
        context.offerNumber("scenario", "Scenario", 1, whole.scenarios, 1, StudyOption::Kind::Slider) - 1;
    const bool showsTable =
        context.offerFlag("figures", "Figures", false, "Every series by year, in place of the charts.");
    const ScenarioSet set = whole.slicer ? (*whole.slicer)(scenario, 1) : whole;
    const auto pathFor = [&](const std::string& id) {
        return scenarioTrace(*set.paths(id, context.job()), whole.slicer ? 0 : scenario, set.step);
    };

    Study study{.remark = fmt::format("Scenario number {}.", whole.scenarioNumber(scenario))};
    if (showsTable) {
        Table& table = study.tables.emplace_back(makeTable("Scenario", "Year", {}));
        for (int year = 0; 12 * year <= set.months; ++year)
            table.addRow(std::to_string(year));
        for (const std::string& id : set.mainSeries()) {
            table.columns.push_back({seriesInfo(id).shortLabel});
            const ChartData::Trace path = pathFor(id);
            for (size_t year = 0; year < table.rows.size(); ++year)
                table.rows[year].push_back(
                    numberCell(path.y[year * static_cast<size_t>(12 / set.step)], seriesInfo(id).unit));
        }
        return study;
    }
    const std::vector<std::pair<std::string, std::vector<std::string>>> panels{
        {"Treasury yields", {"ust_3m", "ust_1y", "ust_10y", "ust_20y"}},
        {"Equity", seriesId("equity", kEquityIndices)},
        {"Equity volatility", {"volatility_us"}},
        {"Credit spreads", seriesId("spread", kCreditFunds)},
        {"Corporate bond funds", {"ig_1_5", "ig_5_10", "ig_long", "hy"}},
        {"Other funds", {"money", "govt_intermediate", "corp_long", "balanced"}}};
    for (const auto& [title, ids] : panels) {
        ChartData chart{.title = title, .x = yearsAxis(), .paletteColors = true};
        for (const std::string& id : ids)
            if (const SeriesInfo series = seriesInfo(id); set.has(id)) {
                chart.y = {.title = series.measure, .unit = series.unit, .logarithmic = series.wealth};
                ChartData::Trace& path = chart.traces.emplace_back(pathFor(id));
                path.name = series.shortLabel.substr(0, series.shortLabel.find(" spread"));
                path.color = static_cast<int>(chart.traces.size()) - 1;
            }
        if (!chart.traces.empty())
            study.charts.push_back(std::move(chart));
    }
    return study;
}

} // namespace

const PageDescriptor kCorrelationsPage{"correlations", "Correlations", correlationStudy, requireTwoSeries,
                                       correlationsNeedEngine};
const PageDescriptor kTailMeasuresPage{"tails", "Tail measures", tailStudy, requireTwentyYears};
const PageDescriptor kScenarioPage{"scenario", "One scenario", scenarioStudy};

std::optional<HeatMapData> storedCorrelationGrid(StudyContext& context, std::vector<std::string> ids) {
    const Correlations& stored = context.result().correlations;
    std::erase_if(ids, [&](const std::string& id) { return !contains(stored.series, id); });
    if (ids.size() < 2)
        return std::nullopt;
    context.shown().correlated = ids;
    return correlationGrid(fmt::format("Correlations of {} moves", stepInWords(context.result().step)), ids,
                           lookUpIn(stored));
}

} // namespace plumb

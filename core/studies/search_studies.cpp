#include "core/studies/search_studies.h"

#include "core/calibrate/sensitivity.h"
#include "core/criteria/reserve_criteria.h"
#include "core/studies/all_pages.h"
#include "core/studies/result_tables.h"
#include "core/studies/scorecard.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {

namespace {

constexpr const char* kNoCriteria =
    "No criteria judge this candidate. Give it a criteria pack or a contract.";
constexpr size_t kMaxSensitivityBars = 10;

/// Returns the change in the second criterion per unit of the first, or per point if that is a percentage.
double costBetween(const FrontierPoint& from, const FrontierPoint& to) {
    const double step = toDisplay(to.findings[0].value - from.findings[0].value, from.findings[0].unit);
    return (to.findings[1].value - from.findings[1].value) / step;
}

std::string oneMoreOf(const Finding& finding) {
    return finding.unit == Unit::Percent ? "one more point"
                                         : fmt::format("1{} more", unitSuffix(finding.unit));
}

/// Returns text such as "one more point of the first raises the second by 0.12".
std::string describeCost(const FrontierPoint& from, const FrontierPoint& to) {
    const auto& [first, second] = to.findings;
    const double cost = costBetween(from, to);
    return fmt::format("{} of the first {} the second by {}", oneMoreOf(first),
                       cost < 0 ? "lowers" : "raises", formatValue(second, std::abs(cost)));
}

std::string describeMostInfluential(const Frontier& frontier) {
    if (frontier.mostInfluentialKey.empty())
        return {};
    const auto& [first, second] = frontier.present.findings;
    return fmt::format(
        "{} against {}. From where it stands, by moving only {}, {}.", inQuotes(first.title),
        inQuotes(second.title),
        inQuotes(fullLabel(findParameter(frontier.present.values, frontier.mostInfluentialKey))),
        describeCost(frontier.perturbedPoints[0], frontier.perturbedPoints[1]));
}

Study sensitivityStudy(StudyContext& context) {
    const RunRequest& request = context.request();
    std::vector<Choice> choices;
    std::vector<Aim> aims;
    std::string firstFailure;
    const std::vector<Pack> packs = packsToAimAt(request);
    for (const Pack& pack : packs)
        for (const Criterion& criterion : pack.criteria) {
            const std::string name = pack.id + ':' + criterion.id;
            choices.push_back({name, criterionTitle(packs, pack, criterion)});
            aims.push_back({pack.id, criterion});
            if (const Finding* finding = context.result().findFinding(pack.id, criterion.id);
                firstFailure.empty() && finding != nullptr && finding->verdict == Verdict::Fail)
                firstFailure = name;
        }
    if (aims.empty())
        return unavailable(kNoCriteria);
    const std::string chosen = context.offerChoice("criterion", "Criterion", choices, firstFailure);
    const Aim& aim =
        aims[static_cast<size_t>(std::ranges::find(choices, chosen, &Choice::word) - choices.begin())];
    const Sensitivities found = computeSensitivities(request, aim, context.engine(), context.job());
    const Finding& present = found.present;
    if (found.ranked.empty())
        return unavailable("No parameter moves this figure from where it stands. " + present.note);

    const std::string limits = formatLimits(present);
    Study study{.headline =
                    fmt::format("From {} it is {}{}.", found.where, formatValue(present, present.value),
                                limits == "–" ? "" : ", and its limit is " + limits),
                .remark = "Each parameter is moved a twentieth of its slider's range each way, alone and on "
                          "the same shocks."};
    if (readsAContract(aim.criterion))
        study.remark += fmt::format(" {}", kReserveDisclaimer);
    ChartData& chart = study.charts.emplace_back(ChartData{.title = "What moves it: " + present.title});
    chart.x = {"Change in the figure", present.unit};
    chart.traces = {{"Parameter lower", ChartData::Trace::Style::Bars, 1},
                    {"Parameter higher", ChartData::Trace::Style::Bars, 0}};
    Table& table = study.tables.emplace_back(
        makeTable("Sensitivities", "Parameter", {"Now", "Lower", "gives", "Higher", "gives"}));
    for (const Sensitivity& each : found.ranked) {
        const Parameter parameter = findParameter(context.result().parameters, each.parameter.key);
        std::vector<Table::Cell>& row = table.addRow(fullLabel(parameter));
        row[0].tip = parameter.key;
        row.insert(row.end(), {parameterCell(parameter, context.result().parameters.at(parameter.key)),
                               parameterCell(parameter, each.tried.low),
                               valueCell(present, present.value + each.whenLower),
                               parameterCell(parameter, each.tried.high),
                               valueCell(present, present.value + each.whenHigher)});
        if (chart.y.categories.size() < kMaxSensitivityBars) {
            chart.y.categories.push_back(fullLabel(parameter));
            for (size_t side = 0; side < 2; ++side)
                addPoint(chart.traces[side], side == 0 ? each.whenLower : each.whenHigher,
                         static_cast<double>(chart.y.categories.size() - 1));
        }
    }
    return study;
}

} // namespace

const PageDescriptor kSensitivitiesPage{"sensitivities", "What moves it", sensitivityStudy,
                                        requireModelAndCriteria};

Unavailability requireModelAndCriteria(const StudyContext& context) {
    if (context.request().packs.empty() && context.request().contracts.empty())
        return {kNoCriteria};
    return require(context.request().hasModel(),
                   "Scenario files have no parameters to move. Choose a generated candidate.");
}

Unavailability requireSearchableModel(const StudyContext& context) {
    return context.request().isReplay() ? Unavailability{kReplayCannotBeSearched}
                                        : requireModelAndCriteria(context);
}

std::string criterionTitle(const std::vector<Pack>& packs, const Pack& pack, const Criterion& criterion) {
    const auto others = std::ranges::count_if(
        packs, [&](const Pack& each) { return contains(each.criteria, criterion.title, &Criterion::title); });
    return others > 1 ? fmt::format("{} ({})", criterion.title, pack.id) : criterion.title;
}

Table movesTable(const Values& before, const Values& after, const std::vector<std::string>& moved) {
    Table moves = makeTable("Parameters moved", "Parameter", {"Before", "After"});
    for (const std::string& key : moved) {
        const Parameter parameter = findParameter(before, key);
        moves.rows.push_back({{.text = fullLabel(parameter), .tip = key},
                              parameterCell(parameter, before.at(key)),
                              parameterCell(parameter, after.at(key))});
    }
    return moves;
}

Study searchStudy(const RunRequest& request, const SearchOutcome& outcome) {
    Study study{.headline = describe(outcome), .remark = join(outcome.notices, " ")};
    Table& tests = study.tables.emplace_back(
        makeTable("Tests", "Criterion", {"From", "Aim", "Limit", "Before", "After"}));
    std::vector<SearchOutcome::AimOutcome> aims = outcome.aims;
    std::ranges::stable_sort(aims, {}, [](const SearchOutcome::AimOutcome& each) {
        return std::pair(each.after.verdict == Verdict::Pass, each.before.verdict == Verdict::Pass);
    });
    const auto titleOfAim = [&](const Finding& finding) {
        const bool shared = std::ranges::any_of(aims, [&](const SearchOutcome::AimOutcome& other) {
            return other.after.title == finding.title && other.after.pack != finding.pack;
        });
        return shared ? fmt::format("{} ({})", finding.title, finding.pack) : finding.title;
    };
    for (const SearchOutcome::AimOutcome& each : aims)
        tests.rows.push_back({{.text = titleOfAim(each.after), .tip = findingKey(each.after)},
                              {each.where},
                              {each.required ? "Required" : "Wanted"},
                              {typeset(formatLimits(each.after))},
                              markedValueCell(each.before),
                              markedValueCell(each.after)});

    Table moves = movesTable(resolvedParameters(request), outcome.values, outcome.moved);
    Table conflicts = makeTable("Conflicts", "Missed", {"Pulls against"});
    conflicts.columns[1].kind = Table::Column::Kind::Text;
    const auto titleFor = [&](const std::string& key) {
        return titleOfAim(findBy(aims, key, [](const auto& each) { return findingKey(each.after); })->after);
    };
    for (const SearchOutcome::Conflict& conflict : outcome.conflicts) {
        const std::string against =
            conflict.opposed.empty()
                ? "nothing in particular: the free parameters do not reach it within their bounds"
                : join(transformed(conflict.opposed, titleFor), "; ");
        conflicts.rows.push_back(
            {{.text = titleFor(conflict.missed), .tip = conflict.missed}, {.text = against, .tip = against}});
    }
    if (!conflicts.rows.empty())
        study.remark += " These conflicts hold near the result. Other parameters might meet every criterion.";
    for (Table* table : {&conflicts, &moves})
        if (!table->rows.empty())
            study.tables.push_back(std::move(*table));
    study.remark = trimmed(study.remark);
    return study;
}

Study frontierStudy(const Frontier& frontier) {
    using Role = ChartData::Marker::Role;
    const std::array<Finding, 2>& present = frontier.present.findings;
    Study study{.headline = describeMostInfluential(frontier),
                .remark = fmt::format("These are the best that a search of {} parameters found, with other "
                                      "criteria left to fall where they may.",
                                      frontier.free.size())};
    if (frontier.points.size() > 1)
        study.remark += fmt::format(" From the first of them to the last, {}.",
                                    describeCost(frontier.points.front(), frontier.points.back()));
    if (frontier.readsAContract)
        study.remark += fmt::format(" {}", kReserveDisclaimer);
    ChartData& chart = study.charts.emplace_back(ChartData{.title = present[1].title});
    chart.x = {fmt::format("{} (from {})", present[0].title, frontier.where[0]), present[0].unit};
    chart.y = {fmt::format("The second (from {})", frontier.where[1]), present[1].unit};
    chart.traces = {{"Frontier", ChartData::Trace::Style::Path},
                    {"Where it started", ChartData::Trace::Style::Points, kNeutralColor}};
    addPoint(chart.traces[1], present[0].value, present[1].value);
    for (size_t axis = 0; axis < 2; ++axis)
        for (const auto& [limit, role] :
             {std::pair(present.at(axis).low, Role::LowerLimit), {present.at(axis).high, Role::UpperLimit}})
            if (std::isfinite(limit))
                chart.markers.push_back({"Limit", role, axis == 0, limit});

    Table& table = study.tables.emplace_back(makeTable("Frontier", "Point", {}));
    table.columns.push_back({.title = "The first", .help = present[0].title});
    table.columns.push_back({.title = "The second", .help = present[1].title});
    table.columns.push_back(
        {.title = "Slope",
         .help = fmt::format("What {} of the first does to the second, from the point before.",
                             oneMoreOf(present[0]))});
    for (const FreeParameter& free : frontier.free)
        table.columns.push_back(
            {.title = fullLabel(findParameter(frontier.present.values, free.key)), .help = free.key});
    for (const FrontierPoint& point : frontier.points) {
        addPoint(chart.traces[0], point.findings[0].value, point.findings[1].value);
        std::vector<Table::Cell>& row = table.addRow(std::to_string(table.rows.size() + 1));
        row.insert(row.end(), {markedValueCell(point.findings[0]), markedValueCell(point.findings[1])});
        row.push_back(valueCell(
            present[1], &point == frontier.points.data() ? kUndefined : costBetween(*(&point - 1), point)));
        for (const FreeParameter& free : frontier.free)
            row.push_back(parameterCell(findParameter(point.values, free.key), point.values.at(free.key)));
    }
    study.activate = [points = frontier.points](RunRequest& request, size_t row, size_t) {
        request.simulation().parameters = points.at(row).values;
    };
    return study;
}

} // namespace plumb

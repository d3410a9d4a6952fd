#include "core/project/result_rows.h"

#include "core/io/results/chart_json.h"
#include "core/models/series.h"
#include "core/project/request_rows.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace plumb {
namespace {

std::optional<std::string> startOf(const RunConditions& remedy) {
    return remedy.start ? std::optional(formatDate(*remedy.start)) : std::nullopt;
}

void insertFindings(StoredTables& tables, const std::string& table, std::int64_t id,
                    const std::vector<Finding>& findings) {
    Insert criteria(tables, table);
    for (const Finding& f : findings) {
        const Interval interval = f.interval.value_or(Interval{kUndefined, kUndefined});
        criteria(id, f.pack, f.id, f.title, verdictName(f.verdict), f.tooClose, unitName(f.unit), f.value,
                 f.low, f.high, f.lowStrict, f.highStrict, interval.low, interval.high, f.reference,
                 f.historical, f.remedy.years, startOf(f.remedy), linesOf(f.remedy.settings),
                 f.remedy.settingsInWords, f.source, f.status, f.note, chartJson(f.evidence),
                 f.conditions.years, startOf(f.conditions), linesOf(f.conditions.settings),
                 f.conditions.settingsInWords);
    }
}

RunConditions readRemedy(Select& row) {
    RunConditions remedy;
    if (const int years = row.smallInteger(); years > 0)
        remedy.years = std::min(years, kMostYears);
    remedy.start = parseDate(row.text());
    remedy.settings = row.lines();
    remedy.settingsInWords = row.text();
    return remedy;
}

Finding readFinding(Select& row) {
    Finding finding{.pack = row.text(), .id = row.text(), .title = row.text()};
    finding.verdict = static_cast<Verdict>(positionOf(kVerdictNames, row.text()));
    finding.tooClose = row.flag();
    finding.unit = unitNamed(row.text()).value();
    finding.value = row.number();
    finding.low = row.number();
    finding.high = row.number();
    finding.lowStrict = row.flag();
    finding.highStrict = row.flag();
    if (const Interval interval{row.number(), row.number()}; !std::isnan(interval.low))
        finding.interval = interval;
    finding.reference = row.number();
    finding.historical = row.number();
    finding.remedy = readRemedy(row);
    finding.source = row.text();
    finding.status = row.text();
    finding.note = row.text();
    finding.evidence = parseChart(row.text());
    finding.conditions = readRemedy(row);
    return finding;
}

void readStatistics(const IndexedTables& tables, std::int64_t id, RunResult& result) {
    for (Select row(tables, "statistics", id); row.next();) {
        if (std::string series = row.text();
            result.statistics.empty() || result.statistics.back().id != series)
            result.statistics.push_back({.id = std::move(series)});
        auto& summaries =
            row.flag() ? result.statistics.back().pooledThrough : result.statistics.back().byMonth;
        row.numbers(summaries[row.smallInteger()].figures);
    }
    for (Select row(tables, "shapes", id); row.next();) {
        ShapeShares& shares = result.shapes[row.smallInteger()];
        row.numbers(shares.shapes);
        row.numbers(shares.inversions);
    }

    const int months = result.request.simulation.months;
    if (result.statistics.empty() || std::ssize(result.statistics.front().byMonth) <= months / result.step)
        throw std::runtime_error("some of its statistics are missing");
    const auto whole = [&](const auto& byMonth) {
        return std::ranges::equal(byMonth, monthsIn({0, months}, result.step), {},
                                  [](const auto& entry) { return entry.first; });
    };
    const auto held = [&](const std::string& series) { return result.find(series) != nullptr; };
    if ((!result.shapes.empty() && !std::ranges::all_of(allTenorSeries(), held)) ||
        !std::ranges::all_of(result.statistics, whole, &SeriesStatistics::byMonth) ||
        !(result.shapes.empty() || whole(result.shapes)))
        throw std::runtime_error("some of its statistics are missing");
}

Correlations readCorrelations(const IndexedTables& tables, std::int64_t id) {
    Correlations correlations;
    for (Select row(tables, "correlations", id); row.next();) {
        if (std::string series = row.text();
            correlations.series.empty() || correlations.series.back() != series) {
            correlations.series.push_back(std::move(series));
            correlations.matrix.emplace_back();
        }
        row.text();
        correlations.matrix.back().push_back(row.number());
    }
    if (std::ranges::any_of(correlations.matrix,
                            [&](const auto& row) { return row.size() != correlations.series.size(); }))
        throw std::runtime_error("some of its correlations are missing");
    return correlations;
}

/// Readers of a result take a number or a word without asking which. Its range may be an earlier version's.
void checkResolved(const Values& values) {
    for (const Model* model : modelsOf(values))
        for (const Parameter& parameter : model->parameters) {
            const Value& value = values.at(parameter.key);
            const auto* word = std::get_if<std::string>(&value);
            const bool fits =
                parameter.valid
                    ? word == nullptr
                    : word != nullptr && std::ranges::count(parameter.choices, *word, &Choice::word) > 0;
            if (!fits)
                throw std::runtime_error("a run's " + parameter.key + " is not one that it can have");
        }
}

} // namespace

std::int64_t insertResult(StoredTables& tables, const RunResult& result, std::int64_t requestId) {
    const std::int64_t id = Insert(tables, "runs")
                                .numbered(requestId, result.made, result.version, result.fingerprint,
                                          result.step, linesOf(result.picked));
    Insert data(tables, "run_data");
    for (const auto& [file, hash] : result.bundledData)
        data(id, file, hash);

    Insert held(tables, "run_series");
    for (const std::string& series : result.series)
        held(id, series);

    Insert parameters(tables, "run_parameters");
    for (const auto& [key, value] : result.parameters)
        parameters(id, key, value);

    Insert notices(tables, "notices");
    for (const std::string& notice : result.notices)
        notices(id, notice);

    Insert statistics(tables, "statistics");
    for (const SeriesStatistics& series : result.statistics)
        for (const bool pooled : {false, true})
            for (const auto& [month, summary] : pooled ? series.pooledThrough : series.byMonth)
                statistics(id, series.id, pooled, month, summary.figures);

    Insert shapes(tables, "shapes");
    for (const auto& [month, shares] : result.shapes)
        shapes(id, month, shares.shapes, shares.inversions);

    Insert correlations(tables, "correlations");
    const std::vector<std::string>& series = result.correlations.series;
    for (size_t a = 0; a < series.size(); ++a)
        for (size_t b = 0; b < series.size(); ++b)
            correlations(id, series[a], series[b], result.correlations.matrix[a][b]);

    insertFindings(tables, "criteria", id, result.findings);
    insertFindings(tables, "realism", id, result.realism);
    return id;
}

RunResult readResult(const IndexedTables& tables, std::int64_t id, ReadCache& read) {
    Select head(tables, "runs", id);
    head.expectRow();
    RunResult result{.request = readRequest(tables, head.integer(), read)};
    result.made = head.text();
    result.version = head.text();
    result.fingerprint = head.text();
    result.step = std::clamp(head.smallInteger(), 1, 12);
    result.picked = head.integerLines();
    for (Select row(tables, "run_data", id); row.next();) {
        const std::string& file = row.text();
        result.bundledData[file] = row.text();
    }
    for (Select row(tables, "run_series", id); row.next();)
        result.series.push_back(row.text());
    for (Select row(tables, "run_parameters", id); row.next();) {
        const std::string key = row.text();
        result.parameters[key] = row.value().value();
    }
    if (!result.request.imported) {
        addLaterParameters(result.parameters);
        checkResolved(result.parameters);
    }
    for (Select row(tables, "notices", id); row.next();)
        result.notices.push_back(row.text());
    readStatistics(tables, id, result);
    result.correlations = readCorrelations(tables, id);
    for (Select row(tables, "criteria", id); row.next();)
        result.findings.push_back(readFinding(row));
    for (Select row(tables, "realism", id); row.next();)
        result.realism.push_back(readFinding(row));
    return result;
}

} // namespace plumb

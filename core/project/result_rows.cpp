#include "core/project/result_rows.h"

#include "core/models/series.h"
#include "core/project/request_rows.h"
#include "core/project/reserve_rows.h"
#include "core/text/words.h"

#include <algorithm>
#include <fmt/format.h>

namespace plumb {
namespace {

const std::vector<std::string>& inversionColumns() {
    static const std::vector<std::string> columns = transformed(kInversionPairs, [](const TenorPair& pair) {
        return lowerCase(
            fmt::format("inverted_{}_{}", kTenorNames.at(pair.shorter), kTenorNames.at(pair.longer)));
    });
    return columns;
}

std::vector<Finding> readFindings(const IndexedTables& tables, const std::string& table, std::int64_t id) {
    std::vector<Finding> findings;
    for (RowCursor row(tables, table, id); row.next();) {
        Finding& finding = findings.emplace_back();
        row.readFields(finding);
        // The user can run a remedy or conditions with one command, so their horizons must be valid today.
        for (std::optional<int>* years : {&finding.remedy.years, &finding.conditions.years})
            *years = years->value_or(0) > 0 ? std::min(*years, std::optional(kMaxYears)) : std::nullopt;
    }
    return findings;
}

void readStatistics(const IndexedTables& tables, std::int64_t id, RunResult& result) {
    for (RowCursor row(tables, "statistics", id); row.next();) {
        if (std::string series = row.text("series");
            result.statistics.empty() || result.statistics.back().id != series)
            result.statistics.push_back({.id = std::move(series)});
        auto& summaries = row.get<bool>("pooled") ? result.statistics.back().pooledThrough
                                                  : result.statistics.back().byMonth;
        row.readNumbers(Summary::kNames, summaries[row.get<int>("month")].values);
    }
    for (RowCursor row(tables, "shapes", id); row.next();) {
        ShapeShares& shares = result.shapes[row.get<int>("month")];
        row.readNumbers(kShapeNames, shares.shapes);
        row.readNumbers(inversionColumns(), shares.inversions);
    }

    const int months = result.request.months();
    if (result.statistics.empty() || std::ssize(result.statistics.front().byMonth) <= months / result.step)
        throw std::runtime_error("some of its statistics are missing");
    const auto hasEveryMonth = [&](const auto& byMonth) {
        return std::ranges::equal(byMonth, monthsIn({0, months}, result.step), {},
                                  [](const auto& entry) { return entry.first; });
    };
    const auto isStored = [&](const std::string& series) { return result.findStatistics(series) != nullptr; };
    if ((!result.shapes.empty() && !std::ranges::all_of(allTenorSeries(), isStored)) ||
        !std::ranges::all_of(result.statistics, hasEveryMonth, &SeriesStatistics::byMonth) ||
        !(result.shapes.empty() || hasEveryMonth(result.shapes)))
        throw std::runtime_error("some of its statistics are missing");
}

Correlations readCorrelations(const IndexedTables& tables, std::int64_t id) {
    Correlations correlations;
    for (RowCursor row(tables, "correlations", id); row.next();) {
        if (std::string series = row.text("series_a");
            correlations.series.empty() || correlations.series.back() != series) {
            correlations.series.push_back(std::move(series));
            correlations.matrix.emplace_back();
        }
        correlations.matrix.back().push_back(row.get<double>("value"));
    }
    if (std::ranges::any_of(correlations.matrix,
                            [&](const auto& row) { return row.size() != correlations.series.size(); }))
        throw std::runtime_error("some of its correlations are missing");
    return correlations;
}

/// Throws unless each parameter is a number or a valid choice, as declared, since callers do not check the
/// type. Ranges are not checked, because an earlier version's may have differed.
void checkResolved(const Values& values) {
    for (const Model* model : selectedModels(values))
        for (const Parameter& parameter : model->parameters) {
            if (!values.contains(parameter.key))
                throw std::runtime_error("a run's " + parameter.key + " is missing");
            const auto* word = std::get_if<std::string>(&values.at(parameter.key));
            const bool isChoice = word != nullptr && contains(parameter.choices, *word, &Choice::word);
            if (parameter.valid ? word != nullptr : !isChoice)
                throw std::runtime_error("a run's " + parameter.key + " is not one that it can have");
        }
}

} // namespace

std::int64_t insertResult(StoredTables& tables, const RunResult& result, std::int64_t requestId) {
    const std::int64_t id =
        RowBuilder(tables, "runs").set("request_id", requestId).setFields(result).addWithId();
    const auto rowIn = [&](const std::string& table) { return RowBuilder(tables, table, id); };
    for (const auto& [file, hash] : result.bundledData)
        rowIn("run_data").set("file", file).set("hash", hash).add();
    for (const std::string& series : result.series)
        rowIn("run_series").set("series", series).add();
    for (const auto& [key, value] : result.parameters)
        rowIn("run_parameters").set("key", key).set("value", value).add();
    for (const std::string& notice : result.notices)
        rowIn("notices").set("notice", notice).add();

    for (const SeriesStatistics& series : result.statistics)
        for (const bool pooled : {false, true})
            for (const auto& [month, summary] : pooled ? series.pooledThrough : series.byMonth)
                rowIn("statistics")
                    .set("series", series.id)
                    .set("pooled", pooled)
                    .set("month", month)
                    .setNumbers(Summary::kNames, summary.values)
                    .add();
    for (const auto& [month, shares] : result.shapes)
        rowIn("shapes")
            .set("month", month)
            .setNumbers(kShapeNames, shares.shapes)
            .setNumbers(inversionColumns(), shares.inversions)
            .add();
    const std::vector<std::string>& series = result.correlations.series;
    for (size_t a = 0; a < series.size(); ++a)
        for (size_t b = 0; b < series.size(); ++b)
            rowIn("correlations")
                .set("series_a", series[a])
                .set("series_b", series[b])
                .set("value", result.correlations.matrix[a][b])
                .add();

    for (const Finding& finding : result.findings)
        rowIn("criteria").setFields(finding).add();
    for (const Finding& check : result.realism)
        rowIn("realism").setFields(check).add();
    insertReserves(tables, id, result);
    return id;
}

RunResult readResult(const IndexedTables& tables, std::int64_t id, ReadCache& read) {
    RowCursor head = requireRow(tables, "runs", id);
    RunResult result{{.request = readRequest(tables, head.id("request_id"), read)}};
    head.readFields(result);
    result.step = std::clamp(result.step, 1, 12);
    for (RowCursor row(tables, "run_data", id); row.next();)
        result.bundledData[row.text("file")] = row.text("hash");
    for (RowCursor row(tables, "run_series", id); row.next();)
        result.series.push_back(row.text("series"));
    for (RowCursor row(tables, "run_parameters", id); row.next();)
        result.parameters[row.text("key")] = row.get<Value>("value");
    if (result.request.hasModel())
        checkResolved(result.parameters);
    for (RowCursor row(tables, "notices", id); row.next();)
        result.notices.push_back(row.text("notice"));
    readStatistics(tables, id, result);
    result.correlations = readCorrelations(tables, id);
    result.findings = readFindings(tables, "criteria", id);
    result.realism = readFindings(tables, "realism", id);
    readReserves(tables, id, result);
    return result;
}

} // namespace plumb

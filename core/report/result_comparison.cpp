#include "core/report/result_comparison.h"

#include "core/compute/hash.h"
#include "core/project/result_rows.h"
#include "core/project/schema.h"
#include "core/report/revision_tolerance.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

enum class CellRole {
    /// The cell holds a number or a verdict that a user reads.
    Result,
    /// The cell describes how the run was made or drawn, which only the same revision can repeat.
    Detail,
    Wording
};

struct ComparedCell {
    StoredValue value;
    CellRole role = CellRole::Result;
    /// The amount by which a number may differ across engine revisions.
    double tolerance = 0;
};

/// Maps a readable name of each cell, such as "parameter rates.tau1, value", to the cell.
using NamedCells = std::map<std::string, ComparedCell>;

CellRole cellRole(const std::string& table, const std::string& column) {
    if (table == "notices" || column == "title" || column == "source" || column == "status" ||
        column == "note" || column.ends_with("_words"))
        return CellRole::Wording;
    if (table == "runs" || table == "run_data" || table == "run_series" || column == "unit" ||
        column.starts_with("remedy_") || column.starts_with("conditions_"))
        return CellRole::Detail;
    return CellRole::Result;
}

std::string formatCell(const StoredValue& value) {
    if (const auto* integer = std::get_if<std::int64_t>(&value))
        return std::to_string(*integer);
    if (const auto* number = std::get_if<double>(&value))
        return fmt::format("{:.10g}", *number);
    return std::holds_alternative<std::string>(value) ? storedText(value) : "undefined";
}

/// Returns a readable name for a row. The comparison itself does not depend on the wording.
std::string describeRow(const std::string& name, const StoredTable& table, size_t row) {
    const auto cell = [&](const char* column) { return formatCell(table.at(row, column)); };
    if (name == "runs")
        return "run";
    if (name == "run_parameters")
        return "parameter " + cell("key");
    if (name == "statistics")
        return fmt::format("{}, {}month {}", cell("series"), cell("pooled") == "1" ? "pooled to " : "",
                           cell("month"));
    if (name == "shapes")
        return "shapes, month " + cell("month");
    if (name == "correlations")
        return fmt::format("correlation of {} with {}", cell("series_a"), cell("series_b"));
    if (name == "criteria" || name == "realism")
        return fmt::format("{} {} {}", name == "criteria" ? "criterion" : "check", cell("pack"), cell("id"));
    if (name == "reserve_measures")
        return fmt::format("{} of {}", cell("measure"), cell("name"));
    if (name == "reserve_percentiles")
        return fmt::format("percentile {} of {}", cell("level"), cell("name"));
    if (name == "exclusion_reserves")
        return fmt::format("exclusion scenario {} of {}", cell("scenario"), cell("name"));
    if (name == "c1_factors")
        return "C-1 factor " + cell("designation");
    return fmt::format("{}, row {}", name, row + 1);
}

/// A chart's numbers are compared one by one, to the same bound as any other.
void addChart(NamedCells& cells, const nlohmann::json& node, const std::string& name) {
    if (node.is_number())
        cells[name] = {node.get<double>(), CellRole::Detail};
    else if (node.is_structured())
        for (const auto& item : node.items())
            addChart(cells, item.value(), fmt::format("{}/{}", name, item.key()));
    else
        cells[name] = {node.dump(), node.is_string() ? CellRole::Wording : CellRole::Detail};
}

NamedCells storedCells(const RunResult& result) {
    StoredTables tables = emptyTables();
    insertResult(tables, result, 1);
    NamedCells cells;
    for (const auto& [tableName, table] : tables) {
        std::map<std::string, int> seen;
        Hasher order;
        for (size_t row = 0; row < table.rows(); ++row) {
            std::string rowName = describeRow(tableName, table, row);
            if (const int times = ++seen[rowName]; times > 1)
                rowName += fmt::format(" (copy {})", times);
            order.add(rowName);
            for (size_t column = 1; column < table.columns.size(); ++column) {
                const std::string& heading = table.columns[column];
                const std::string name = fmt::format("{}, {}", rowName, heading);
                const StoredValue& value = table.row(row)[column];
                if (heading == "evidence") {
                    addChart(cells, nlohmann::json::parse(storedText(value)), name);
                    continue;
                }
                ComparedCell& cell = cells[name] = {value, cellRole(tableName, heading)};
                if (result.engineRevision != kEngineRevision && std::holds_alternative<double>(value))
                    cell.tolerance = toleranceAcrossRevisions(result, tableName, table, row, heading);
            }
        }
        if (table.rows() > 1 && tableName != "notices")
            cells["which rows " + tableName + " has, and their order"] = {order.result(), CellRole::Detail};
    }
    return cells;
}

bool agree(const ComparedCell& stored, const StoredValue& rerun) {
    const auto* const first = std::get_if<double>(&stored.value);
    const auto* const second = std::get_if<double>(&rerun);
    if (first == nullptr || second == nullptr || stored.value == rerun)
        return stored.value == rerun;
    // One build gives the same bits on every CPU. This relative bound leaves room only for another system's
    // logarithm and exponential in the statistics.
    constexpr double kReproductionBound = 1e-9;
    // A value that should be zero comes out as rounding error, which has no relative size.
    constexpr double kMinScale = 1e-6;
    return std::isfinite(*first) && std::isfinite(*second) &&
           std::abs(*first - *second) <=
               std::max(stored.tolerance, kReproductionBound * std::max(kMinScale, std::abs(*second)));
}

/// Returns a sort key that puts changed inputs first, as they explain the rest, then verdicts and reserves.
int differenceRank(const std::string& name) {
    if (name.starts_with("parameter") || name.starts_with("run,"))
        return 0;
    if (name.ends_with(", verdict"))
        return 1;
    return name.ends_with(", value") && !name.starts_with("percentile") && !name.starts_with("correlation")
               ? 2
               : 3;
}

std::string formatCell(const NamedCells& cells, const std::string& name) {
    const auto found = cells.find(name);
    return found == cells.end() ? "not reported" : formatCell(found->second.value);
}

} // namespace

ResultComparison compareAsStored(const RunResult& stored, const RunResult& rerun) {
    const NamedCells before = storedCells(stored), after = storedCells(rerun);
    const bool sameRevision = stored.engineRevision == rerun.engineRevision;
    ResultComparison comparison;
    const auto note = [&](const std::string& name, CellRole role) {
        (role == CellRole::Wording ? comparison.rewordings : comparison.differences).push_back(name);
    };
    for (const auto& [name, cell] : before) {
        if (!sameRevision && cell.role != CellRole::Result)
            continue;
        comparison.compared += cell.role != CellRole::Wording ? 1 : 0;
        if (!after.contains(name) || !agree(cell, after.at(name).value))
            note(name, cell.role);
    }
    // Another revision may report more, but the packs alone decide which criteria there are.
    for (const auto& [name, cell] : after)
        if (!before.contains(name) &&
            (sameRevision || (name.starts_with("criterion") && name.ends_with(", verdict"))))
            note(name, cell.role);
    std::ranges::stable_sort(comparison.differences, {}, differenceRank);
    for (std::vector<std::string>* names : {&comparison.differences, &comparison.rewordings})
        for (std::string& name : *names)
            name = fmt::format("{}: stored {}, rerun {}", name, formatCell(before, name),
                               formatCell(after, name));
    return comparison;
}

} // namespace plumb

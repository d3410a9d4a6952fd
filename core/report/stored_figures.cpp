#include "core/report/stored_figures.h"

#include "core/compute/hash.h"
#include "core/project/result_rows.h"
#include "core/project/schema.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// By a name that tells a reader where each stands.
using Figures = std::map<std::string, StoredValue>;

std::string textOfCell(const StoredValue& value) {
    if (const auto* integer = std::get_if<std::int64_t>(&value))
        return std::to_string(*integer);
    if (const auto* number = std::get_if<double>(&value))
        return fmt::format("{}", *number);
    return std::holds_alternative<std::string>(value) ? textOf(value) : "none";
}

/// What a reader would call a row. Any will do for the comparison.
std::string nameOf(const std::string& name, const StoredTable& table, size_t row) {
    const auto cell = [&](const char* column) { return textOfCell(table.at(row, column)); };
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
void addChart(Figures& figures, const nlohmann::json& node, const std::string& name) {
    if (node.is_number())
        figures[name] = node.get<double>();
    else if (node.is_structured())
        for (const auto& item : node.items())
            addChart(figures, item.value(), fmt::format("{}/{}", name, item.key()));
    else
        figures[name] = node.dump();
}

Figures storedFigures(const RunResult& result) {
    StoredTables tables = emptyTables();
    insertResult(tables, result, 1);
    Figures figures;
    for (const auto& [tableName, table] : tables) {
        std::map<std::string, int> seen;
        Hasher order;
        for (size_t row = 0; row < table.rows(); ++row) {
            std::string rowName = nameOf(tableName, table, row);
            if (const int times = ++seen[rowName]; times > 1)
                rowName += fmt::format(" (copy {})", times);
            order.add(rowName);
            for (size_t column = 1; column < table.columns.size(); ++column) {
                const std::string name = rowName + ", " + table.columns[column];
                if (const StoredValue& value = table.row(row)[column]; table.columns[column] == "evidence")
                    addChart(figures, nlohmann::json::parse(textOf(value)), name);
                else
                    figures[name] = value;
            }
        }
        if (table.rows() > 1)
            figures["which rows " + tableName + " has, and their order"] = order.result();
    }
    return figures;
}

bool agree(const StoredValue& stored, const StoredValue& rerun) {
    const auto* const first = std::get_if<double>(&stored);
    const auto* const second = std::get_if<double>(&rerun);
    if (first == nullptr || second == nullptr || stored == rerun)
        return stored == rerun;
    // A figure that should be zero comes out as rounding error, which has no relative size.
    constexpr double least = 1e-6;
    return std::isfinite(*second) &&
           std::abs(*first - *second) <= kReproductionBound * std::max(least, std::abs(*second));
}

std::string textOfCell(const Figures& figures, const std::string& name) {
    const auto found = figures.find(name);
    return found == figures.end() ? "nothing" : textOfCell(found->second);
}

} // namespace

Comparison compareAsStored(const RunResult& stored, const RunResult& rerun) {
    const Figures before = storedFigures(stored), after = storedFigures(rerun);
    std::vector<std::string> names;
    for (const auto& [name, value] : before)
        if (!after.contains(name) || !agree(value, after.at(name)))
            names.push_back(name);
    for (const auto& entry : after)
        if (!before.contains(entry.first))
            names.push_back(entry.first);
    // A changed input explains all the rest.
    std::stable_partition(names.begin(), names.end(), [](const std::string& name) {
        return name.starts_with("parameter") || name.starts_with("run,");
    });
    for (std::string& name : names)
        name =
            fmt::format("{}: stored {}, rerun {}", name, textOfCell(before, name), textOfCell(after, name));
    return {before.size(), std::move(names)};
}

} // namespace plumb

#include "core/io/reserves/results_file.h"

#include "core/files/text_file.h"
#include "core/io/tables/small_table.h"
#include "core/io/tables/table_labels.h"
#include "core/scenarios/simulation.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

/// Returns the column of scenario numbers. "Scenario reserve" also looks like a scenario heading, so the
/// first such column that holds only whole numbers is preferred.
size_t findScenarioColumn(const SmallTable& table, Notices& notices) {
    std::vector<size_t> named;
    for (size_t column = 0; column < table.width(); ++column)
        if (isScenarioHeading(table.header().at(column)))
            named.push_back(column);
    for (const size_t column : named)
        if (std::ranges::all_of(table.rows(), [column](const Row& row) {
                const std::optional<double> number = numberInLabel(row.at(column));
                return number && *number == std::round(*number);
            }))
            return column;
    if (named.empty())
        notices.push_back(fmt::format(
            "No column of {} is headed \"Scenario\", so the first was taken for the scenarios' numbers.",
            table.place()));
    return named.empty() ? 0 : named.front();
}

std::map<int, const Row*> rowsByNumber(const SmallTable& table, size_t column) {
    std::map<int, const Row*> rows;
    for (const Row& row : table.rows()) {
        // "Scenario 12" is accepted as 12.
        Row bare{row.line, std::vector<std::string>(column + 1)};
        const size_t digit = row.at(column).find_first_of("0123456789");
        bare.cells[column] = row.at(column).substr(
            isScenarioHeading(row.at(column)) && digit != std::string::npos ? digit : 0);
        const int number = table.wholeNumber(bare, column, 0, kMaxFirstScenario + kMaxScenarios);
        if (const auto [earlier, isNew] = rows.emplace(number, &row); !isNew)
            table.fail(
                ErrorCode::Duplicate, row, column,
                fmt::format("scenario {} is on line {} too. Give each one row, with a column for each block.",
                            number, earlier->second->line));
    }
    return rows;
}

std::vector<ResultBlock> readBlocks(const SmallTable& table, const std::filesystem::path& path,
                                    Notices& notices) {
    if (table.width() < 2 || table.width() > kMaxBlocks + 1)
        throw InputError(
            ErrorCode::InvalidLayout, table.place(),
            fmt::format(
                "results take a column of scenario numbers and 1 to {} of figures, and this has {} in all.",
                kMaxBlocks, table.width()));
    const size_t numberColumn = findScenarioColumn(table, notices);
    const std::map<int, const Row*> rows = rowsByNumber(table, numberColumn);
    const std::vector<int> numbers = transformed(rows, [](const auto& entry) { return entry.first; });
    std::vector<ResultBlock> blocks;
    for (size_t column = 0; column < table.width(); ++column) {
        const auto isBlank = [column](const Row& row) { return row.at(column).empty(); };
        std::string name = table.header().at(column);
        if (column == numberColumn || (name.empty() && std::ranges::all_of(table.rows(), isBlank)))
            continue;
        if (name.empty() && !table.header().cells.empty())
            table.fail(ErrorCode::MissingColumn, table.header(), column,
                       "this column has no heading. Give it the name of its block, or remove it.");
        if (name.empty())
            name = pathToUtf8(path.stem()) + (table.width() > 2 ? fmt::format(" {}", blocks.size() + 1) : "");
        if (contains(blocks, name, &ResultBlock::name))
            table.fail(ErrorCode::Duplicate, table.header(), column,
                       "the heading " + inQuotes(name) + " comes twice. Give each block its own.");
        const auto valueIn = [&](const auto& entry) { return table.number(*entry.second, column); };
        blocks.push_back(
            {name, pathToUtf8(path.filename()), "", makeNumberedValues(numbers, transformed(rows, valueIn))});
    }
    return blocks;
}

} // namespace

std::vector<ResultBlock> readResultsFile(const std::filesystem::path& path, Notices& notices) {
    const auto read = [&](const SmallTable& table, Notices& sheetNotices) {
        return readBlocks(table, path, sheetNotices);
    };
    return readSmallTable(path, read, notices);
}

} // namespace plumb

// Each row of the file is reduced to a hash, and each row of the reference is then hashed over the same
// columns and looked up. Only the first pair of rows that differ is read again, to name the cell.
#include "core/io/comparison/cell_comparison.h"

#include "core/compute/sha256.h"
#include "core/files/text_file.h"
#include "core/io/imports/keyed_table.h"
#include "core/io/imports/raw_scenarios.h"
#include "core/io/tables/row_batches.h"
#include "core/text/words.h"

#include <fmt/format.h>
#include <xxhash.h>

#include <cmath>
#include <set>
#include <utility>

namespace plumb {
namespace {

struct HashedRow {
    int scenario = 0;
    float month = 0;
    int line = 0;
    /// The line of the reference's row with this scenario and month, or 0 if it has none.
    int referenceLine = 0;
    /// The hash of the compared cells. It is set to 0 once the reference's row is found to agree.
    std::uint64_t hash = 0;

    std::pair<int, float> key() const { return {scenario, month}; }
};

/// Returns a number that is equal only for cells that agree. Text becomes a number
/// that no scenario file holds.
double comparableValue(const std::string& cell) {
    if (const auto quantity = parseCell(cell))
        return quantity->value();
    return 1e200 * static_cast<double>(XXH3_64bits(cell.data(), cell.size()) | 1U);
}

std::vector<HashedRow> hashBatch(RowBatch& batch, const KeyedTable& table, const std::vector<size_t>& columns,
                                 const std::string& place) {
    std::vector<HashedRow> rows;
    for (std::vector<double> numbers(table.head.header.cells.size()), compared(columns.size());
         !batch.atEnd();) {
        const int line = batch.line();
        if (!batch.tryNextNumbers(numbers)) {
            const Row row = batch.nextRow();
            if (row.cells.empty())
                continue;
            checkWidth(row, numbers.size(), place);
            for (const size_t column : columns)
                numbers[column] = comparableValue(row.at(column));
            for (const size_t column : {table.scenarioColumn, table.timeColumn})
                numbers[column] = parseCellValue(row, column, place);
        }
        const double scenario = numbers[table.scenarioColumn];
        if (scenario < 0 || scenario > kMaxFirstScenario + kMaxScenarios || scenario != std::round(scenario))
            throw InputError(ErrorCode::NotAnInteger, formatLocation(place, line, table.scenarioColumn + 1),
                             "{} is not a scenario's number. Correct it.", scenario);
        // Adding zero makes −0 equal to 0.
        std::ranges::transform(columns, compared.begin(),
                               [&](size_t column) { return numbers[column] + 0.0; });
        rows.push_back({static_cast<int>(scenario), static_cast<float>(numbers[table.timeColumn]), line, 0,
                        XXH3_64bits(compared.data(), compared.size() * sizeof(double)) | 1U});
    }
    return rows;
}

/// Passes every data row to `take` in order, and returns the size of the table.
CellComparison::Extent hashRows(const KeyedTable& table, const std::vector<size_t>& columns,
                                const std::function<void(const HashedRow&)>& take, const Job& job) {
    Sha256 checksum;
    ByteSource source = observed(table.file.open(), [&](std::string_view bytes) { checksum.add(bytes); });
    DelimitedReader reader(withProgress(readAhead(std::move(source)), job));
    skipToData(reader, table.head);
    CellComparison::Extent extent{.name = table.file.name,
                                  .columns = static_cast<long long>(countFilled(table.head.header)) - 2};
    std::set<int> scenarios;
    parseBatches(
        reader, true, job, [&](RowBatch& batch) { return hashBatch(batch, table, columns, reader.place()); },
        [&](const std::vector<HashedRow>& rows) {
            for (const HashedRow& row : rows) {
                scenarios.insert(scenarios.end(), row.scenario);
                extent.months.insert(row.month);
                take(row);
            }
            extent.rows += std::ssize(rows);
        });
    if (extent.rows == 0)
        throw InputError(ErrorCode::NoData, reader.place(),
                         "there are no rows below the header, so there is nothing to compare.");
    extent.scenarios = std::ssize(scenarios);
    extent.sha256 = table.file.sheet.empty() ? checksum.finish() : "";
    return extent;
}

Row rowAtLine(const KeyedTable& table, int line, const Job& job) {
    DelimitedReader reader(withProgress(table.file.open(), job));
    while (std::optional<RowBatch> batch = reader.nextBatch()) {
        while (!batch->atEnd() && batch->line() < line)
            batch->nextRowText();
        if (!batch->atEnd())
            return batch->nextRow();
    }
    throw InputError(ErrorCode::ReadFailed, reader.place(),
                     "the file changed while it was being compared. Compare it again.");
}

/// The file's columns of values, and the reference's column for each, if it has one.
struct ColumnMatch {
    std::vector<size_t> all;
    std::map<size_t, size_t> inReference;

    ColumnMatch(const KeyedTable& file, const KeyedTable& reference) {
        const Row &own = file.head.header, &theirs = reference.head.header;
        for (size_t column = 0; column < own.cells.size(); ++column) {
            if (column == file.scenarioColumn || column == file.timeColumn || own.at(column).empty())
                continue;
            all.push_back(column);
            if (const size_t found = findColumn(theirs, std::bind_front(sameName, own.at(column)));
                found < theirs.cells.size())
                inReference[column] = found;
        }
    }
};

CellComparison::Difference findCell(const KeyedTable& file, const KeyedTable& reference,
                                    const ColumnMatch& columns, const HashedRow& differing, const Job& job) {
    const Row own = rowAtLine(file, differing.line, job.part(0, 0.5));
    const Row theirs =
        differing.referenceLine > 0 ? rowAtLine(reference, differing.referenceLine, job.part(0.5, 1)) : Row();
    const auto expectedIn = [&](size_t column) {
        const auto found = columns.inReference.find(column);
        return found == columns.inReference.end() || differing.referenceLine == 0
                   ? std::nullopt
                   : std::optional(theirs.at(found->second));
    };
    const size_t* const found = findIf(columns.all, [&](size_t column) {
        const auto expected = expectedIn(column);
        return !expected || comparableValue(*expected) != comparableValue(own.at(column));
    });
    const size_t column = found != nullptr ? *found : columns.all.front();
    return {differing.scenario, own.at(file.scenarioColumn),
            differing.month,    file.head.header.at(column),
            differing.line,     own.at(column),
            expectedIn(column)};
}

/// Finds what a projection would miss, although every cell may agree. `rows` must be sorted by their keys.
Notices findGaps(const std::vector<HashedRow>& rows, const CellComparison& comparison, size_t listed) {
    const CellComparison::Extent& file = comparison.file;
    Notices gaps;
    if (const auto repeated = std::ranges::adjacent_find(rows, {}, &HashedRow::key); repeated != rows.end())
        addNotice(gaps, "Month {} of scenario {} is in it more than once.", repeated->month,
                  repeated->scenario);
    if (file.rows < file.scenarios * std::ssize(file.months))
        gaps.emplace_back(
            "Some of its scenarios lack months that others have. Check that it is not cut off.");
    const auto isSkipped = [&](float month) {
        return month > *file.months.begin() && month < *file.months.rbegin() && !file.months.contains(month);
    };
    if (const float* skipped = findIf(comparison.reference.months, isSkipped))
        addNotice(gaps,
                  "It skips months, such as month {}. Each fund return in it still covers only one of the "
                  "reference's steps.",
                  *skipped);
    if (std::cmp_less(file.scenarios, listed))
        addNotice(gaps, "It has only {} of the {} listed scenarios.", file.scenarios, listed);
    return gaps;
}

} // namespace

CellComparison compareCells(const std::filesystem::path& filePath, const std::filesystem::path& referencePath,
                            const std::vector<int>& originalNumbers, const Job& job) {
    const KeyedTable file(filePath), reference(referencePath);
    if (!file.skipped.empty())
        throw InputError(ErrorCode::AmbiguousLayout, pathToUtf8(filePath),
                         "this holds {}, and also {}. Name the one file to check.", file.file.name,
                         joinFirstFew(file.skipped));
    const ColumnMatch columns(file, reference);
    const double share =
        static_cast<double>(file.file.size) / static_cast<double>(file.file.size + reference.file.size + 1);
    CellComparison comparison;
    std::vector<HashedRow> rows;
    const auto keep = [&](HashedRow row) {
        if (!originalNumbers.empty() && (row.scenario < 1 || row.scenario > std::ssize(originalNumbers)))
            throw InputError(ErrorCode::InconsistentData, formatLocation(file.file.name, row.line),
                             "this is scenario {}, but a list of {} original numbers is for a file that is "
                             "renumbered from 1 to {}. Leave the list out, or give the right one.",
                             row.scenario, originalNumbers.size(), originalNumbers.size());
        row.scenario =
            originalNumbers.empty() ? row.scenario : originalNumbers[static_cast<size_t>(row.scenario) - 1];
        rows.push_back(row);
    };
    comparison.file =
        hashRows(file, transformed(columns.inReference, [](const auto& pair) { return pair.first; }), keep,
                 job.part(0, 0.9 * share));
    if (!std::ranges::is_sorted(rows, {}, &HashedRow::key))
        std::ranges::stable_sort(rows, {}, &HashedRow::key);

    const bool hasOtherColumns = columns.inReference.size() < columns.all.size();
    auto next = rows.begin();
    const auto lookUp = [&](const HashedRow& theirs) {
        // The two files are usually in the same order, which saves a search.
        if ((next != rows.end() && next->key() < theirs.key()) ||
            (next != rows.begin() && std::prev(next)->key() >= theirs.key()))
            next = std::ranges::lower_bound(rows, theirs.key(), {}, &HashedRow::key);
        for (; next != rows.end() && next->key() == theirs.key(); ++next) {
            if (next->referenceLine > 0)
                throw InputError(
                    ErrorCode::Duplicate, formatLocation(reference.file.name, theirs.line),
                    "month {} of scenario {} is also on line {}, so this file cannot be the reference.",
                    theirs.month, theirs.scenario, next->referenceLine);
            next->referenceLine = theirs.line;
            next->hash = next->hash == theirs.hash && !hasOtherColumns ? 0 : next->hash;
        }
    };
    comparison.reference =
        hashRows(reference, transformed(columns.inReference, [](const auto& pair) { return pair.second; }),
                 lookUp, job.part(0.9 * share, 0.9));

    comparison.gaps = findGaps(rows, comparison, originalNumbers.size());
    if (!originalNumbers.empty())
        comparison.notices.emplace_back("The scenarios were matched by the list of their original numbers.");
    const bool countsFromOne =
        rows.front().scenario == 1 && rows.back().scenario == comparison.file.scenarios;
    std::erase_if(rows, [](const HashedRow& row) { return row.hash == 0; });
    if (rows.empty())
        return comparison;
    comparison.firstDifference =
        findCell(file, reference, columns, std::ranges::min(rows, {}, &HashedRow::line), job.part(0.9, 1));
    comparison.differingRows = std::ssize(rows);
    const auto sameScenario = [](const HashedRow& a, const HashedRow& b) { return a.scenario == b.scenario; };
    comparison.differingScenarios = std::unique(rows.begin(), rows.end(), sameScenario) - rows.begin();
    if (countsFromOne && originalNumbers.empty() &&
        comparison.file.scenarios < comparison.reference.scenarios && !hasOtherColumns &&
        2 * comparison.differingRows > comparison.file.rows)
        comparison.notices.emplace_back("If this is a subset that was renumbered from 1, give the list of "
                                        "its original scenario numbers.");
    return comparison;
}

Study comparisonStudy(const CellComparison& comparison) {
    const CellComparison::Extent &file = comparison.file, &reference = comparison.reference;
    Study study{
        .headline = comparison.gaps.empty() ? "The files agree. Every cell of the file equals the "
                                              "reference's cell with the same scenario, month and column."
                                            : "Every cell of the file agrees with the reference, but the "
                                              "file is not a complete set of scenarios.",
        .remark = std::string(trimmed(join(comparison.gaps, " ") + ' ' + join(comparison.notices, " ")))};
    if (const auto& first = comparison.firstDifference)
        study.headline = fmt::format(
            "The files differ, first at scenario {}{}, month {}, column {}. Line {} of the file has {}, and "
            "the reference has {}. Of the file's {} rows, {} differ{}, in {} scenario{}.",
            first->scenario,
            first->scenarioInFile == std::to_string(first->scenario)
                ? ""
                : " (" + inQuotes(first->scenarioInFile) + " in the file)",
            first->month, inQuotes(first->column), first->line, inQuotes(first->value),
            first->expected ? inQuotes(*first->expected) : "no such cell", formatCount(file.rows),
            formatCount(comparison.differingRows), comparison.differingRows == 1 ? "s" : "",
            formatCount(comparison.differingScenarios), comparison.differingScenarios == 1 ? "" : "s");
    Table& table = study.tables.emplace_back(makeTable("The two files", "Item", {}));
    for (const char* title : {"File", "Reference"})
        table.columns.push_back({title, Table::Column::Kind::Text});
    const auto addRow = [&](const char* label, const auto& textOf) {
        table.rows.push_back({{label}, {textOf(file)}, {textOf(reference)}});
    };
    addRow("Name", [](const auto& extent) { return extent.name; });
    addRow("Scenarios", [](const auto& extent) { return formatCount(extent.scenarios); });
    addRow("Last month", [](const auto& extent) { return fmt::format("{}", *extent.months.rbegin()); });
    addRow("Columns of values", [](const auto& extent) { return formatCount(extent.columns); });
    for (const auto& [label, extent] : {std::pair("the file", &file), {"the reference", &reference}})
        if (!extent->sha256.empty())
            study.remark += fmt::format("{}The SHA-256 of {}, {}, is {}.", study.remark.empty() ? "" : "\n",
                                        label, extent->name, extent->sha256);
    return study;
}

} // namespace plumb

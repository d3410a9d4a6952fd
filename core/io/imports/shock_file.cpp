#include "core/io/imports/shock_file.h"

#include "core/io/tables/table_files.h"
#include "core/io/tables/table_labels.h"
#include "core/text/number.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr double kMaxShock = 40;

std::optional<double> numberIn(const std::string& cell) {
    const auto quantity = parseQuantity(cell, DecimalMark::PointOrComma);
    return quantity && !quantity->unit ? std::optional(quantity->number) : std::nullopt;
}

struct ShockColumns {
    std::optional<size_t> scenario;
    std::optional<size_t> month;
    /// The columns of the shocks, in the order of the model's streams.
    std::vector<size_t> shocks;
};

/// Returns the one-based stream that a heading such as "Z1", "shock 1" or "factor_1" names, or else 0.
size_t streamNamed(const std::string& heading) {
    const std::string name = normalizedName(heading);
    for (const std::string_view lead : {"z", "shock", "factor", "normal", "e"})
        if (name.starts_with(lead) && name.size() == lead.size() + 1 && name.back() >= '1' &&
            name.back() <= '9')
            return static_cast<size_t>(name.back() - '0');
    return name.starts_with("long")                                  ? 1
           : name.starts_with("spread") || name.starts_with("slope") ? 2
           : name.starts_with("vol")                                 ? 3
                                                                     : 0;
}

void orderByName(std::vector<size_t>& columns, const Row& header, size_t streams, const std::string& place,
                 Notices& notices) {
    const auto streamOf = [&](size_t column) { return streamNamed(header.at(column)); };
    if (std::ranges::none_of(columns, streamOf)) {
        if (!header.cells.empty())
            notices.push_back(
                fmt::format("Line {} of {} was taken for a header, and its columns as Z1 to Z{} in turn.",
                            header.line, place, streams));
        return;
    }
    std::vector<size_t> ordered;
    for (size_t stream = 1; stream <= streams; ++stream) {
        if (std::ranges::count(columns, stream, streamOf) != 1)
            throw InputError(ErrorCode::MissingColumn, formatLocation(place, header.line),
                             fmt::format("there must be one column for each of Z1 to Z{}, and Z{} is missing "
                                         "or repeated. Correct the headings.",
                                         streams, stream));
        ordered.push_back(*std::ranges::find(columns, stream, streamOf));
    }
    for (const size_t column : columns)
        if (!contains(ordered, column))
            notices.push_back(
                fmt::format("Column {} ({}) of {} is no shock of the rate model, and was not used.",
                            column + 1, inQuotes(header.at(column)), place));
    columns = std::move(ordered);
}

ShockColumns findShockColumns(const TableHead& head, size_t streams, const std::string& place,
                              Notices& notices) {
    ShockColumns columns;
    for (size_t column = 0; column < std::max(head.header.cells.size(), head.rows.front().cells.size());
         ++column) {
        const std::string& heading = head.header.at(column);
        if (isScenarioHeading(heading))
            columns.scenario = column;
        else if (isTimeHeading(heading))
            columns.month = column;
        else if (head.isTextColumn(column) && head.rows.size() > 1 && streamNamed(heading) == 0)
            notices.push_back(
                fmt::format("Column {} of {} holds words, and was not used.", column + 1, place));
        else if (!heading.empty() || !std::ranges::all_of(head.column(column), std::ranges::empty) ||
                 !columns.shocks.empty())
            columns.shocks.push_back(column);
    }
    const auto counts = [&](size_t column) {
        const auto first = numberIn(head.rows.front().at(column));
        return streamNamed(head.header.at(column)) == 0 &&
               (first == 1 || (first == 0 && isCountingSequence(head.column(column))));
    };
    if (!columns.month && columns.shocks.size() == streams + 1 && counts(columns.shocks.front())) {
        columns.month = columns.shocks.front();
        columns.shocks.erase(columns.shocks.begin());
        notices.push_back("The first column of " + place + " was read as the month.");
    }
    if (columns.month && monthsInNamedUnit(head.header.at(*columns.month)) > 1)
        throw InputError(ErrorCode::InvalidTimeStep,
                         formatLocation(place, head.header.line, *columns.month + 1),
                         "the model takes its shocks by the month. Give a row for each month.");
    constexpr size_t kMinRowsToJudge = 4;
    if (!columns.month && columns.shocks.size() == streams && head.rows.size() >= kMinRowsToJudge &&
        counts(columns.shocks.front()) && isCountingSequence(head.column(columns.shocks.front())))
        throw InputError(ErrorCode::MissingColumn, place,
                         fmt::format("the first column counts the months, which leaves too few for "
                                     "the {} shocks. Add the one that is missing or, if "
                                     "that column is a shock, head it Z1.",
                                     streams));
    orderByName(columns.shocks, head.header, streams, place, notices);
    return columns;
}

/// Transposes a table that has a row for each stream and a column for each month.
TableHead transposed(const TableHead& head) {
    std::vector<Row> rows(head.rows.front().cells.size(), {.line = head.rows.front().line});
    for (size_t column = 0; column < rows.size(); ++column)
        rows[column].cells = head.column(column);
    return splitHead(std::move(rows));
}

void checkLabels(const Row& row, const ShockColumns& columns, const Row& first, const TimeLabels& times,
                 size_t monthsRead, const std::string& place) {
    if (columns.scenario && row.at(*columns.scenario) != first.at(*columns.scenario))
        throw InputError(
            ErrorCode::InvalidLayout, formatLocation(place, row.line, *columns.scenario + 1),
            "a second scenario starts here, and a shock file replays one. Keep the rows of one.");
    if (!columns.month)
        return;
    const std::string& label = row.at(*columns.month);
    const double expected =
        (numberIn(first.at(*columns.month)) == 0 ? 0 : 1) + static_cast<double>(monthsRead);
    const double origin = times.numberOf(first.at(*columns.month)).value_or(kUndefined);
    if (times.areDates() ? times.numberOf(label) != origin + static_cast<double>(monthsRead)
                         : numberIn(label) != expected)
        throw InputError(
            ErrorCode::InvalidTimeStep, formatLocation(place, row.line, *columns.month + 1),
            fmt::format("month {} should come here. Give every month once, in order.", expected));
}

void refuseUniforms(const ShockTable& shocks, const std::string& place) {
    const auto allBetween = [](const std::vector<double>& month) {
        return std::ranges::all_of(month, [](double shock) { return shock > 0 && shock < 1; });
    };
    constexpr size_t kMinMonthsToJudge = 6;
    if (shocks.size() >= kMinMonthsToJudge && shocks[0] != shocks[1] &&
        std::ranges::all_of(shocks, allBetween))
        throw InputError(ErrorCode::ImplausibleValue, place,
                         "every shock is between 0 and 1, so these look like uniform draws. Give standard "
                         "normal shocks, such as NORM.S.INV of these.");
}

} // namespace

ShockTable readShocks(ByteSource source, size_t streams, Notices& notices) {
    DelimitedReader reader(std::move(source));
    const std::string& place = reader.place();
    TableHead head = splitHead(readAllRows(reader));
    reader.noteCodePage(notices);
    head.noteTitles(place, notices);
    if (head.rows.size() == streams && head.rows.front().cells.size() > streams + 2 &&
        std::ranges::none_of(head.header.cells, streamNamed)) {
        notices.push_back("The months of " + place + " were read as running across.");
        head = transposed(head);
    }
    if (head.rows.empty())
        throw InputError(
            ErrorCode::NoData, place,
            fmt::format("there are no shocks. Give a row of {} normals for each month.", streams));
    const ShockColumns columns = findShockColumns(head, streams, place, notices);
    const size_t width = std::max(head.header.cells.size(), head.rows.front().cells.size());
    const TimeLabels times(columns.month ? head.column(*columns.month) : std::vector<std::string>(),
                           std::nullopt);

    ShockTable shocks;
    for (const Row& row : head.rows) {
        if (columns.shocks.size() != streams || row.cells.size() > width ||
            row.cells.size() <= std::ranges::max(columns.shocks))
            throw InputError(
                ErrorCode::InvalidLayout, formatLocation(place, row.line),
                fmt::format("there are {} columns, and the rate model takes {} shocks a month{}.",
                            row.cells.size(), streams, columns.month ? " after the month's number" : ""));
        checkLabels(row, columns, head.rows.front(), times, shocks.size(), place);
        std::vector<double>& month = shocks.emplace_back();
        for (const size_t column : columns.shocks) {
            const auto shock = numberIn(row.cells[column]);
            if (!shock || std::abs(*shock) > kMaxShock)
                throw InputError(shock                       ? ErrorCode::OutOfRange
                                 : row.cells[column].empty() ? ErrorCode::MissingValue
                                                             : ErrorCode::NotANumber,
                                 formatLocation(place, row.line, column + 1),
                                 fmt::format("{} is not a standard normal. Give a number between -{} and {}.",
                                             inQuotes(row.cells[column]), kMaxShock, kMaxShock));
            month.push_back(*shock);
        }
    }
    refuseUniforms(shocks, place);
    if (columns.month && numberIn(head.rows.front().at(*columns.month)) == 0) {
        const bool blank =
            shocks.size() > 1 && std::ranges::all_of(shocks.front(), [](double shock) { return shock == 0; });
        notices.push_back(blank ? "Month 0 has no shocks, and its row was not used."
                                : "The months count from 0, and the first row drives the first month.");
        shocks.erase(shocks.begin(), shocks.begin() + (blank ? 1 : 0));
    }
    return shocks;
}

ShockTable readShockFile(const std::filesystem::path& path, const std::string& sheet, size_t streams,
                         Notices& notices) {
    const auto read = [&](const TableFile& table, Notices& sheetNotices) {
        return readShocks(table.open(), streams, sheetNotices);
    };
    return readFirstValidSheet(listTables(path, sheet), read, notices);
}

} // namespace plumb

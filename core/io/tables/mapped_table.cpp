#include "core/io/tables/mapped_table.h"

#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

namespace plumb {

std::vector<size_t> MappedTable::columnsWith(ColumnRole role) const {
    std::vector<size_t> columns;
    for (size_t column = 0; column < roles.size(); ++column)
        if (roles[column] == role)
            columns.push_back(column);
    return columns;
}

std::optional<size_t> MappedTable::columnWith(ColumnRole role) const {
    return contains(roles, role) ? std::optional(columnsWith(role).front()) : std::nullopt;
}

std::string MappedTable::describe(size_t column) const {
    const std::string& heading = header.at(column);
    return std::ranges::count(header.cells, heading) == 1 && !heading.empty()
               ? inQuotes(heading)
               : fmt::format("column #{}{}", column + 1,
                             heading.empty() ? "" : " (" + inQuotes(heading) + ')');
}

int MappedTable::lineOf(const Row& row, size_t column) const {
    return transposedLines.empty() ? row.line : transposedLines[std::min(column, transposedLines.size() - 1)];
}

std::string MappedTable::location(const Row& row, size_t column) const {
    const size_t position = transposedLines.empty() ? column + 1 : static_cast<size_t>(row.line);
    const int line = std::max(1, lineOf(row, column));
    std::string letters;
    for (size_t rest = position; rest > 0 && !sheet.empty(); rest = (rest - 1) / 26)
        letters.insert(0, 1, static_cast<char>('A' + (rest - 1) % 26));
    return formatLocation(place, line, position) +
           (letters.empty() ? "" : fmt::format(" (cell {}{})", letters, line));
}

void MappedTable::dropRows(const std::function<bool(const Row&)>& test, const char* what) {
    const std::span dropped(std::stable_partition(rows.begin(), rows.end(), std::not_fn(test)), rows.end());
    if (!dropped.empty())
        addNotice(notices, "These {} of {} hold {}, and were not read: {}.",
                  transposedLines.empty() ? "lines" : "columns", place, what,
                  joinFirstRanges(transformed(dropped, &Row::line)));
    rows.resize(rows.size() - dropped.size());
}

void MappedTable::beginReading(Notices& allNotices) const {
    if (question)
        throw InputError(*question);
    for (const Row& row : rows)
        if (row.cells.size() > roles.size())
            fail(ErrorCode::InvalidLayout, row, row.cells.size() - 1,
                 "this cell is past the table's last column. Give it a heading or, if a comma has split a "
                 "number or a name, put that in quotation marks.");
    allNotices.insert(allNotices.end(), notices.begin(), notices.end());
}

Quantity MappedTable::quantity(const Row& row, size_t column) const {
    const std::string& cell = row.at(column);
    const auto parsed = dashIsZero && cell == "-" ? Quantity() : parseCell(cell, decimalMark);
    if (cell.empty())
        fail(ErrorCode::MissingValue, row, column, "the {} is empty. Fill it in, or remove the row.",
             roles.at(column) == ColumnRole::Amount ? "amount" : "cell");
    if (!parsed && isNumber(cell))
        fail(ErrorCode::AmbiguousNumber, row, column,
             "{} has a different decimal mark from the other numbers. Write them all alike.", inQuotes(cell));
    if (!parsed || std::abs(parsed->number) > 1e15)
        fail(ErrorCode::NotANumber, row, column, "{} is not a number{}. {}", inQuotes(cell),
             parsed ? " under 1e15" : "",
             cell.find(kReplacementCharacter) != std::string::npos ? kSaveAsUtf8
                                                                   : "Correct it, or remove the row.");
    return *parsed;
}

double MappedTable::value(const Row& row, size_t column) const {
    constexpr std::array kPowersOfTen{0, 3, 6, -2, -3, -5, -4};
    const Quantity parsed = quantity(row, column);
    return parsed.unit ? parsed.value()
                       : shiftDecimalPoint(parsed.number, kPowersOfTen.at(static_cast<size_t>(units)));
}

int MappedTable::wholeNumber(const Row& row, size_t column, int lowest, int highest) const {
    const double number = quantity(row, column).value();
    if (number != std::round(number) || number < lowest || number > highest)
        fail(ErrorCode::NotAnInteger, row, column, "{} is not a whole number from {} to {}. Correct it.",
             inQuotes(row.at(column)), formatCount(lowest), formatCount(highest));
    return static_cast<int>(number);
}

Date MappedTable::date(const Row& row, size_t column) const {
    const auto written = parseWrittenDate(row.at(column));
    if (const auto day = written ? written->toDate(dateOrder.value_or(DateOrder::MonthFirst)) : std::nullopt)
        return written->monthOnly ? monthOf(*day) / std::chrono::last : *day;
    const char* order = dateOrder == DateOrder::DayFirst ? " with the day first" : " with the month first";
    fail(ErrorCode::NotADate, row, column, "{} {}{}. Write dates as 2024-12-31.", inQuotes(row.at(column)),
         written && written->year == 0 ? "has no year" : "is not a date",
         written && written->ambiguousOrder ? order : "");
}

} // namespace plumb

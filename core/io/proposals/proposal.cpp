#include "core/io/proposals/proposal.h"

#include "core/text/pattern.h"
#include "core/text/words.h"

#include <fmt/format.h>

namespace plumb {
namespace {

/// Joins headings that take several rows. One above, which a merged cell may spread over several columns, is
/// added to a heading that is empty, repeated or less familiar. A row of units below is added to each.
void joinHeadings(TableHead& head, const HeaderScore& score) {
    const Row lower = head.header, top = head.titles.empty() ? Row() : head.titles.back();
    const bool hasUnits = head.rows.size() > 1 && isUnitsRow(head.rows[0]);
    const auto isKnown = [&](const std::string& cell) { return score({0, {cell}}, {}) > 0; };
    std::string upper;
    for (size_t column = 0; column < lower.cells.size(); ++column) {
        std::string& heading = head.header.cells[column];
        upper = top.at(column).empty() ? upper : top.at(column);
        const bool isUnclear =
            std::ranges::count(lower.cells, heading) > 1 || (isKnown(top.at(column)) && !isKnown(heading));
        if (top.cells.size() > 1 && (heading.empty() || (isUnclear && !isHeadedAs(heading, "age"))))
            heading = heading.empty() ? top.at(column) : trimmed(fmt::format("{} {}", upper, heading));
        heading +=
            hasUnits && matches(head.rows[0].at(column), ".*[%0].*") ? ' ' + head.rows[0].at(column) : "";
    }
    head.rows.erase(head.rows.begin(), head.rows.begin() + (hasUnits ? 1 : 0));
}

size_t findChosenColumn(const MappedTable& table, const std::string& name) {
    const std::vector<std::string> position = matchGroups(name, R"(#([1-9]\d{0,3}))");
    const auto isNamed = std::bind_front(sameName, name);
    if (!position.empty() && std::stoul(position[1]) <= table.roles.size())
        return std::stoul(position[1]) - 1;
    if (std::ranges::count_if(table.header.cells, isNamed) == 1)
        return findColumn(table.header, isNamed);
    throw InputError(
        ErrorCode::MissingColumn, table.place,
        R"({} is not the heading of exactly one column. Give a heading or a position such as "#2". The headings are {}.)",
        inQuotes(name), joinFirstFew(transformed(table.header.cells, inQuotes), 12));
}

} // namespace

void Proposal::transpose(size_t first) const {
    const size_t width =
        std::ranges::max(transformed(table.rows, [](const Row& row) { return row.cells.size(); }));
    if (table.rows.size() > kMaxColumns || width * table.rows.size() > 3'000'000)
        throw InputError(ErrorCode::LimitExceeded, table.place,
                         "this table has too many rows for its layout. Check that it is the right file.");
    std::vector<Row> turned;
    for (size_t column = first; column < width; ++column) {
        Row row{static_cast<int>(column) + 1, table.column(column), table.rows.size()};
        while (!row.cells.empty() && row.cells.back().empty())
            row.cells.pop_back();
        if (!row.cells.empty())
            turned.push_back(std::move(row));
    }
    table.transposedLines = transformed(table.rows, &Row::line);
    table.rows = std::move(turned);
}

void Proposal::findHeader(const HeaderScore& score) {
    std::optional<int> line = table.transposedLines.empty() ? choices.headerLine : std::nullopt;
    // Without a known heading, a first row that starts with a number is data, and never a title.
    const Row& first = table.rows.front();
    const bool startsWithNumber = matches(first.at(0), R"([-(]?\d[\d.,\- ]*\)?)") ||
                                  (numberInLabel(first.at(0)) && countNumbers(first) > 0);
    if (!line && startsWithNumber &&
        std::ranges::none_of(table.rows, [&](const Row& row) { return score(row, first) > 1; }))
        line = isCountingSequence(first.cells) && first.at(0) == "0" ? first.line : 0;
    static_cast<TableHead&>(table) =
        line ? splitHeadAt(std::move(table.rows), *line) : splitHead(std::move(table.rows), score);
    if (table.rows.empty())
        throw InputError(ErrorCode::NoData, table.place, "there are no rows of numbers. Check the file.");
    const auto isLikeData = [&](const Row& row) {
        return row.cells.size() == table.header.cells.size() && countNumbers(row) > 0 &&
               (row.cells.size() > 2 || isNumber(row.at(0)));
    };
    if (!line && std::ranges::count_if(table.titles, isLikeData) > 1)
        ask(ErrorCode::AmbiguousLayout, UserOption::HeaderLine, table.header, 0,
            "this looks like the header, but there are rows of numbers above it. Keep one table, or say "
            "which line holds its headings.");
    joinHeadings(table, score);
    table.noteTitles(table.place, table.notices);
    // Between commas, a cell past the last heading may be part of a number, so it gets no column and is
    // refused.
    size_t width = (table.header.cells.empty() ? table.rows.front() : table.header).cells.size();
    for (const Row& row : table.rows)
        width = table.delimiter == ',' && row.width > table.header.width ? width
                                                                         : std::max(width, row.cells.size());
    if (width * table.rows.size() > 30'000'000)
        throw InputError(ErrorCode::LimitExceeded, table.place,
                         "the table has too many cells. Check the file.");
    table.roles.resize(width);
    // A number with a sign that cannot be read still counts, so that its cell is refused and its column is
    // not dropped.
    const auto looksNumeric = [](const std::string& cell) {
        return isNumber(cell) || matches(cell, R"(\W{0,3}\d[\d.,]*\W{0,3})");
    };
    for (size_t i = 0; i < width; ++i)
        columns.push_back(
            {i, table.header.at(i), table.anyCell(i, looksNumeric), table.anyCell(i, isTimeLabel)});
    for (const auto& [role, name] : choices.columns) {
        Column& column = columns[findChosenColumn(table, name)];
        if (column.isChosen ||
            (role != ColumnRole::Unused && role != ColumnRole::Block && with(role) != nullptr))
            ask(ErrorCode::ConflictingOptions, UserOption::None, table.header, column.index,
                "a column has two roles, or two columns have the same one. Choose one of them.");
        table.roles[column.index] = role;
        column.isChosen = true;
    }
}

std::vector<size_t> Proposal::freeColumns(const ColumnTest& test) const {
    std::vector<size_t> free = table.columnsWith(ColumnRole::Unused);
    std::erase_if(free, [&](size_t index) { return columns[index].isChosen || !test(columns[index]); });
    return free;
}

void Proposal::assign(ColumnRole role, const ColumnTest& test) const {
    const std::vector<size_t> found = with(role) != nullptr ? std::vector<size_t>() : freeColumns(test);
    if (std::ranges::any_of(found,
                            [&](size_t index) { return table.column(index) != table.column(found[0]); }))
        ask(ErrorCode::AmbiguousLayout, UserOption::Column, table.header, found[1],
            "more than one column could be the {}: {}. Choose one.", roleName(role),
            joinFirstFew(transformed(found, std::bind_front(&MappedTable::describe, &table)), 12));
    else if (!found.empty())
        table.roles[found[0]] = role;
}

void Proposal::require(ColumnRole role, const char* heading) const {
    if (with(role) == nullptr)
        ask(ErrorCode::MissingColumn, UserOption::Column, table.header, 0,
            R"(no {} column was found. Give it a heading such as "{}", or say which column it is.)",
            roleName(role), heading);
}

void Proposal::proposeDateOrder(size_t column) const {
    const Row* unclear = nullptr;
    for (const Row& row : table.rows) {
        const WrittenDate date = parseWrittenDate(row.at(column)).value_or(WrittenDate());
        if (date.ambiguousOrder && !table.dateOrder && std::max(date.first, date.second) > 12)
            table.dateOrder = date.first > 12 ? DateOrder::DayFirst : DateOrder::MonthFirst;
        unclear = unclear == nullptr && date.ambiguousOrder && date.first != date.second ? &row : unclear;
    }
    if (table.dateOrder || unclear == nullptr)
        return;
    const bool dotted = parseWrittenDate(unclear->at(column)).value().dotted;
    if (!dotted && (!table.publishedMonthFirst || table.delimiter == ';'))
        return ask(ErrorCode::AmbiguousDate, UserOption::DateOrder, *unclear, column,
                   "{} could have its day or its month first. Say which, or write dates as 2024-12-31.",
                   inQuotes(unclear->at(column)));
    addNotice(table.notices, "The dates were read with the {}.",
              dotted ? "day first" : "month first, as Treasury writes them");
    table.dateOrder = dotted ? DateOrder::DayFirst : DateOrder::MonthFirst;
}

} // namespace plumb

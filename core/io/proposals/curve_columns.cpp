// Proposes the tenors, dates and units of a table of yield curves, arranged as a row for each curve.
#include "core/io/proposals/proposal.h"
#include "core/market/curve.h"
#include "core/text/pattern.h"
#include "core/text/words.h"

#include <cmath>

namespace plumb {
namespace {

std::optional<double> tenorOrYears(const std::string& label) {
    const auto number = parseCell(label);
    // A larger bare number is an Excel date serial.
    constexpr double kMaxBareTenor = 2000;
    const bool isBare = number && !number->unit && number->number > 0 && number->number <= kMaxBareTenor;
    return isBare ? number->number : parseTenor(label);
}

/// Splits typed entries such as "1Y 4.16" and "1Y = 4,16" into two cells.
void splitTypedPairs(std::vector<Row>& rows) {
    for (Row& row : rows)
        if (const auto pair = matchGroups(row.at(0), R"((.*?)[ =:]+([^ =:]*\d\D*))");
            !pair.empty() && row.cells.size() <= 2 && tenorOrYears(pair[1]) && !parseTenor(row.at(0)) &&
            !parseWrittenDate(row.at(0)))
            row.cells = {pair[1], pair[2] + (row.cells.size() == 2 ? ',' + row.cells[1] : "")};
}

/// Returns the full date, with a day, at the end of the text, if there is one.
std::optional<WrittenDate> parseTrailingDate(std::string_view text) {
    constexpr size_t kMaxDateLength = 40;
    text = text.substr(0, text.find_last_not_of(" .)") + 1);
    for (size_t at = text.size() - std::min(text.size(), kMaxDateLength); at < text.size(); ++at)
        if (at == 0 || contains(std::string_view(" (:"), text[at - 1]))
            if (const auto date = parseWrittenDate(text.substr(at));
                date && !date->monthOnly && !isNumber(std::string(text.substr(at))))
                return date;
    return std::nullopt;
}

bool isDateCell(const std::string& cell) {
    return parseWrittenDate(cell).has_value();
}

/// Sets the table's date if its titles have exactly one, as in "As of, 9/30/2008".
void proposeTitleDate(MappedTable& table) {
    std::vector<WrittenDate> dates;
    for (const Row& row : table.titles)
        for (size_t column = 0; column < row.cells.size(); ++column) {
            const std::string& cell = row.cells[column];
            // A bare number is a date if it follows a word such as "Date", or else a year split off by a
            // comma.
            const auto date = column == 0 || !isNumber(cell) ? parseTrailingDate(cell)
                              : isTimeHeading(row.cells[column - 1])
                                  ? parseWrittenDate(cell)
                                  : parseTrailingDate(row.cells[column - 1] + ' ' + cell);
            if (date && !date->monthOnly && date->year > 0)
                dates.push_back(*date);
        }
    if (dates.size() != 1)
        return;
    const auto monthFirst = dates[0].toDate(DateOrder::MonthFirst),
               dayFirst = dates[0].toDate(DateOrder::DayFirst);
    if (table.dateOrder)
        table.titleDate = dates[0].toDate(*table.dateOrder);
    else if (!monthFirst || !dayFirst || monthFirst == dayFirst || dates[0].dotted)
        table.titleDate = dayFirst ? dayFirst : monthFirst;
    if (!table.titleDate)
        table.notices.emplace_back("The date above the table was not used, because it is invalid or could "
                                   "have its day or its month first.");
}

[[noreturn]] void refuseNonPar(const std::string& place, const std::string& described) {
    throw InputError(ErrorCode::WrongDataKind, place,
                     "the rates are {}, and a starting curve must be of par yields. Give par yields or, if "
                     "these are par yields, label them \"Par yield\".",
                     described);
}

/// Gives the ten usual tenors to one row or one column of bare numbers. Returns false for any other table.
bool labelBareRates(Proposal& proposal) {
    MappedTable& table = proposal.table;
    if (contains(table.rows, true, [&](const Row& row) {
            return countNumbers(row) < row.cells.size() || (table.rows.size() > 1 && row.cells.size() > 1);
        }))
        return false;
    if (const size_t count = table.rows.size() * table.rows[0].cells.size(); count != kTenorCount)
        throw InputError(ErrorCode::MissingValue, table.place,
                         "rates without tenors must be all ten, from 3M to 30Y, and there are {}. Give each "
                         "rate its tenor.",
                         count);
    if (table.rows.size() > 1)
        proposal.transpose();
    table.header.cells.assign(kTenorNames.begin(), kTenorNames.end());
    table.notices.emplace_back(
        "The rates have no tenors, and were taken as 3M, 6M, 1Y, 2Y, 3Y, 5Y, 7Y, 10Y, 20Y and 30Y.");
    return true;
}

/// Finds a header of tenors, and returns false if there is none.
bool findTenorsAcross(MappedTable& table) {
    const auto score = [&](const Row& row, const Row& next) {
        const auto tenors =
            std::ranges::count_if(row.cells, [](const auto& cell) { return parseTenor(cell).has_value(); });
        const size_t numbers = countNumbers(row);
        const bool overDates = std::ranges::any_of(next.cells, isDateCell);
        const bool bareTenors =
            (numbers > 2 && table.rows.size() == 2 && !next.cells.empty()) || (numbers > 1 && overDates);
        return tenors > 1 || (tenors == 1 && numbers == 0 && overDates) ||
                       (tenors == 0 && bareTenors && std::ranges::none_of(row.cells, isDateCell))
                   ? 1
                   : 0;
    };
    TableHead head = splitHead(table.rows, score);
    if (head.rows.empty() || score(head.header, head.rows.front()) == 0)
        return false;
    static_cast<TableHead&>(table) = std::move(head);
    return true;
}

/// Keeps only the row of par yields, among rows that were the file's columns and have no dates.
void keepParYields(MappedTable& table) {
    std::vector<Row> rows = table.rows;
    const auto says = [](const Row& row, const char* list) { return hasWordOf(row.at(0), list); };
    std::erase_if(rows, [&](const Row& row) {
        const bool repeatsTenor = (says(row, "months") || says(row, "years")) && !says(row, "rate");
        return repeatsTenor || std::ranges::none_of(std::span(row.cells).subspan(1), isNumber);
    });
    for (const char* list : {"par", "yield"})
        if (const auto lacks = [&](const Row& row) { return !says(row, list) || says(row, "not_par"); };
            !std::ranges::all_of(rows, lacks))
            std::erase_if(rows, lacks);
    if (rows.size() > 1)
        table.fail(ErrorCode::AmbiguousLayout, rows[1], 1,
                   "there is more here than a tenor and its rate. Head the one that is wanted \"Par yield\", "
                   "or give two columns; with decimal commas, separate by tabs or semicolons.");
    const Row kept = rows.empty() ? table.rows.front() : rows.front();
    if (says(kept, "not_par"))
        refuseNonPar(table.location(kept, 0), "headed " + inQuotes(kept.at(0)));
    if (table.rows.size() > 1)
        addNotice(table.notices, "Only column {} ({}) was read as the rates.", kept.line,
                  inQuotes(kept.at(0)));
    table.rows = {kept};
    table.units = says(kept, "basis_points") ? TableUnits::BasisPoints : table.units;
}

/// Transposes a table whose tenors run down. Returns the column of dates, if there then is one.
std::optional<size_t> arrangeTenorsDown(Proposal& proposal) {
    MappedTable& table = proposal.table;
    const auto namesTenors = [](const std::string& cell) { return isHeadedAs(cell, "tenor"); };
    for (const Row& row : table.rows)
        if (row.cells.size() == 2 &&
            matches(join(row.cells, ","), R"(\D*(rate|yield)\D*,\D*(tenor|maturity|term|months|years)\D*)"))
            table.fail(ErrorCode::InvalidLayout, row, 0,
                       "the rates come before their tenors. Put the tenors in the first column.");
    const Row* named = findIf(
        table.rows, [&](const Row& row) { return findColumn(row, namesTenors) + 1 < row.cells.size(); });
    const std::optional<size_t> namedColumn =
        named != nullptr ? std::optional(findColumn(*named, namesTenors)) : std::nullopt;
    splitTypedPairs(table.rows);
    const auto labelColumn = [&](const Row& row) { return namedColumn.value_or(firstFilledColumn(row)); };
    const Row* first = findIf(table.rows, [&](const Row& row) {
        return (named == nullptr || &row > named) && tenorOrYears(row.at(labelColumn(row)));
    });
    if (first == nullptr)
        throw InputError(ErrorCode::NoData, table.place,
                         "no heading or line names a tenor with its rate. Give a line for each tenor, such "
                         "as \"1Y 4.16\", or a table headed by at least 1Y and 20Y.");
    const size_t labels = labelColumn(*first);
    // A date may stand above or below the rates, or in the columns before their tenors.
    const Row beforeTenor{first->line,
                          {first->cells.begin(), first->cells.begin() + static_cast<std::ptrdiff_t>(labels)}};
    const std::vector<Row> above(table.rows.begin(), table.rows.begin() + (first - table.rows.data()));
    table.rows.erase(table.rows.begin(), table.rows.begin() + std::ssize(above));
    table.titles = above;
    table.titles.push_back(beforeTenor);
    std::ranges::copy_if(table.rows, std::back_inserter(table.titles),
                         [&](const Row& row) { return !tenorOrYears(row.at(labels)); });
    table.rows.insert(table.rows.begin(), above.empty() ? Row{beforeTenor.line} : above.back());
    proposal.transpose(labels);
    table.header = table.rows.front();
    table.rows.erase(table.rows.begin());
    if (table.rows.empty())
        table.fail(ErrorCode::NoData, table.header, 1,
                   "the tenors have no rates beside them. Add the rates.");
    if (table.anyCell(0, isDateCell))
        return 0;
    keepParYields(table);
    for (const Row& row : above)
        if (const std::string& rate = row.at(static_cast<size_t>(table.rows[0].line) - 1);
            isNumber(rate) && !isDateCell(rate) && !parseTrailingDate(row.at(labels) + ' ' + rate))
            throw InputError(ErrorCode::UnknownName, formatLocation(table.place, row.line),
                             inQuotes(row.at(labels)) + " is not a tenor. Write it as 3M or 20Y.");
    return std::nullopt;
}

std::optional<size_t> findDateColumn(const MappedTable& table) {
    const Row &header = table.header, &first = table.rows.front();
    size_t named = findColumn(header, [](const std::string& heading) { return sameName(heading, "date"); });
    if (named == header.cells.size())
        named = findColumn(header, [](const std::string& heading) {
            return matches(heading, R"(.*date|(.*[^a-z])?date[^a-z].*)");
        });
    if (named < header.cells.size())
        return named;
    for (size_t column = 0; column < std::min(first.cells.size(), header.cells.size()); ++column)
        if (!tenorOrYears(header.at(column)) && isDateCell(first.cells[column]))
            return column;
    if (table.rows.size() > 1 && (tenorOrYears(header.at(firstFilledColumn(first))) ||
                                  firstFilledColumn(first) >= header.cells.size()))
        table.fail(ErrorCode::AmbiguousLayout, table.rows[1], 0,
                   "there are several rows of rates, and no dates. Add a Date column, or keep one row.");
    return table.rows.size() > 1 ? std::optional(firstFilledColumn(first)) : std::nullopt;
}

void proposeCurveDates(const Proposal& proposal, size_t column) {
    MappedTable& table = proposal.table;
    table.roles[column] = ColumnRole::Time;
    const bool across = table.transposedLines.empty();
    const auto isNote = [&](const Row& row) {
        return !isDateCell(row.at(column)) && (!across || countNumbers(row) == 0);
    };
    table.dropRows(isNote, "no dated rates");
    proposal.proposeDateOrder(column);
    // "Dec-24" is a month of 2024 only among other months, none of them in the future.
    const std::vector<WrittenDate> dates = transformed(
        table.rows, [&](const Row& row) { return parseWrittenDate(row.at(column)).value_or(WrittenDate()); });
    if (!dates.empty() && std::ranges::all_of(dates, &WrittenDate::mayLackYear) &&
        (std::ranges::count(dates, dates[0].first, &WrittenDate::first) == std::ssize(dates) ||
         std::to_string(std::ranges::max(dates, {}, &WrittenDate::year).year) > timestampNow()))
        proposal.ask(
            ErrorCode::AmbiguousDate, UserOption::None, table.rows[0], column,
            "{} could be a month, or a day with no year. Write dates as 2024-12-31, or months as 2024-12.",
            inQuotes(table.rows[0].at(column)));
}

void proposeTenors(const Proposal& proposal) {
    MappedTable& table = proposal.table;
    const bool down = !table.transposedLines.empty() && table.header.line > 0;
    const auto labels = std::span(table.header.cells).subspan(down ? 1 : 0);
    // Without a unit in the heading, tenors are years unless one is too long for that.
    const bool inMonths = std::ranges::any_of(
        labels, [](const std::string& label) { return isNumber(label) && numberInLabel(label) > 150; });
    const int stated = monthsInNamedUnit(table.header.at(down ? 0 : firstFilledColumn(table.header)));
    const int perYear = stated > 0 ? 12 / stated : inMonths ? 12 : 1;
    if (stated == 0 && std::ranges::any_of(labels, isNumber))
        addNotice(table.notices, "Tenors without a unit were read as {}.", inMonths ? "months" : "years");
    for (size_t column = down ? 1 : 0; column < table.roles.size(); ++column)
        if (const std::string& label = table.header.at(column); const auto years = tenorOrYears(label)) {
            table.roles[column] = ColumnRole::Yield;
            table.columnKeys[column] = isNumber(label) ? *years / perYear : *years;
        } else if (down && table.anyCell(column, isNumber)) {
            proposal.ask(ErrorCode::UnknownName, UserOption::None, table.header, column,
                         "{} is not a tenor. Write it as 3M or 20Y.", inQuotes(label));
        }
    if (!table.sheet.empty() && !contains(table.columnKeys, 20.0, &std::pair<const size_t, double>::second))
        proposal.ask(ErrorCode::MissingColumn, UserOption::None, table.header, 0,
                     "there is no 20Y rate on this sheet. A par yield curve needs at least 1Y and 20Y.");
}

/// Infers the unit of the bare numbers from the tenor nearest to 20 years, since no long yield has been as
/// low as 0.25%.
void proposeYieldUnits(MappedTable& table) {
    double distance = kInfinity;
    bool anyBare = false;
    for (const auto& [column, years] : table.columnKeys)
        for (const Row& row : table.rows)
            if (const auto rate = parseCell(row.at(column))) {
                anyBare = anyBare || !rate->unit;
                if (std::abs(years - 20) <= distance)
                    table.units = !rate->unit && rate->number < 0.25 ? TableUnits::Ones : TableUnits::Percent;
                distance = std::min(distance, std::abs(years - 20));
            }
    if (anyBare)
        table.notices.emplace_back(table.units == TableUnits::Ones ? "The rates were read as decimals."
                                                                   : "The rates were read as percent.");
}

} // namespace

void proposeCurveColumns(Proposal& proposal) {
    MappedTable& table = proposal.table;
    const auto hasEitherOrder = [](const std::string& cell) {
        return parseTrailingDate(cell).value_or(WrittenDate()).ambiguousOrder;
    };
    if (table.dateOrder && !table.anyCell(hasEitherOrder))
        table.notices.push_back("The order of dates was given, and had no effect on " + table.place + '.');
    const auto mentions = [&](const char* list) {
        return table.anyCell([list](const std::string& cell) {
            return cell.size() > 2 && !isNumber(cell) && hasWordOf(cell, list);
        });
    };
    if (mentions("spot_or_forward") && !mentions("par"))
        refuseNonPar(table.place, "described as spot or forward rates");
    std::optional<size_t> dates;
    if (!labelBareRates(proposal))
        dates = findTenorsAcross(table) ? findDateColumn(table) : arrangeTenorsDown(proposal);
    table.roles.resize(std::max(table.header.cells.size(), table.transposedLines.size()));
    if (dates)
        proposeCurveDates(proposal, *dates);
    else
        proposeTitleDate(table);
    proposeTenors(proposal);
    if (!proposal.choices.units && table.units != TableUnits::BasisPoints)
        proposeYieldUnits(table);
}

} // namespace plumb

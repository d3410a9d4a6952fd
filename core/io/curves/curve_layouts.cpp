#include "core/io/curves/curve_layouts.h"

#include "core/io/curves/curve_dates.h"
#include "core/io/curves/rate_kinds.h"
#include "core/io/tables/table_labels.h"
#include "core/market/curve.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace plumb {
namespace {

std::optional<Quantity> parseRate(std::string_view text) {
    return parseQuantity(text, DecimalMark::PointOrComma);
}

bool isMissingRate(const std::string& text) {
    return contains(std::array{"", "n/a", "#n/a", "na", "nd", ".", "-"}, lowerCase(text));
}

std::optional<double> tenorOrYears(const std::string& label) {
    const auto number = parseRate(label);
    // A larger bare number is an Excel date serial.
    constexpr double kMaxBareTenor = 2000;
    const bool isBare = number && !number->unit && number->number > 0 && number->number <= kMaxBareTenor;
    return isBare ? number->number : parseTenor(label);
}

/// Splits typed entries such as "1Y 4.16" and "1Y = 4.16" into two cells.
void splitTypedPairs(std::vector<Row>& rows) {
    for (Row& row : rows) {
        const std::string first = row.cells[0];
        const size_t cut = first.find_last_of(" =:", first.find_last_of("0123456789"));
        if (cut == std::string::npos || parseTenor(first))
            continue;
        const std::string label = first.substr(0, first.find_last_not_of(" =:", cut) + 1);
        // A decimal comma will have been taken for a delimiter.
        const std::string rate = first.substr(cut + 1) + (row.cells.size() == 2 ? ',' + row.cells[1] : "");
        if (row.cells.size() <= 2 && tenorOrYears(label) && !parseWrittenDate(first))
            row.cells = {label, rate};
    }
}

/// Adds the rate in a row's column, unless it is missing.
void addRate(RawCurve& curve, double years, const std::string& label, const Row& row, size_t column,
             const std::string& place) {
    if (isMissingRate(row.at(column)))
        return;
    const auto rate = parseRate(row.at(column));
    if (!rate)
        throw InputError(ErrorCode::NotANumber, formatLocation(place, row.line, column + 1),
                         fmt::format("{} is not a number. Correct the rate under {}, or leave it empty.",
                                     inQuotes(row.at(column)), inQuotes(label)));
    curve.rates.push_back({years, *rate, row.line, column + 1});
}

void addLabel(RawCurveTable& table, double years, const Row& row, size_t column, const std::string& place) {
    constexpr size_t kMaxTenors = 2000;
    if (!table.labels.emplace(years, row.at(column)).second)
        throw InputError(ErrorCode::Duplicate, formatLocation(place, row.line, column + 1),
                         inQuotes(row.at(column)) + " is given twice. Keep one.");
    if (table.labels.size() > kMaxTenors)
        throw InputError(ErrorCode::LimitExceeded, formatLocation(place, row.line),
                         "there are over 2,000 tenors. Check that this is a yield curve.");
}

size_t firstFilledColumn(const Row& row) {
    return findColumn(row, [](const std::string& cell) { return !cell.empty(); });
}

size_t maxRowWidth(std::span<const Row> rows) {
    return std::ranges::max(rows, {}, [](const Row& row) { return row.cells.size(); }).cells.size();
}

bool isTreasuryLabel(const std::string& label) {
    return lowerCase(label).ends_with(" yr") || label.starts_with("BC_");
}

[[noreturn]] void refuseWithoutTenors(std::span<const Row> rows, const std::string& place) {
    const Row header = splitHead({rows.begin(), rows.end()}).header;
    if (header.cells.size() > 1 && rows.size() > 1)
        throw InputError(ErrorCode::MissingColumn, formatLocation(place, header.line),
                         fmt::format("no heading names a tenor, not even {}. Write them as 1Y and 20Y.",
                                     inQuotes(header.cells.back())));
    throw InputError(ErrorCode::NoData, place, kNoParYieldsMessage);
}

/// The state that the readers of both orientations share.
struct CurveParser : CurveDateParser {
    void noteUnused(const char* what, const std::vector<std::string>& which) const {
        if (!which.empty())
            notices.push_back(fmt::format("Not used, since {}: {}.", what, joinFirstFew(which)));
    }
};

/// Returns the years in one unit of a bare-number tenor, inferred from the heading or the largest tenor.
double inferTenorUnit(const std::string& heading, std::span<const std::string> labels, Notices& notices) {
    double longest = 0;
    for (const std::string& label : labels)
        longest = std::max(longest, parseRate(label).value_or(Quantity()).number);
    if (longest == 0)
        return 1;
    constexpr double kMaxTenorYears = 150;
    const int stated = monthsInNamedUnit(heading);
    const int months = stated > 0 ? stated : longest > kMaxTenorYears ? 1 : 12;
    const char* unit = months == 1   ? "months"
                       : months == 3 ? "quarters"
                       : months == 6 ? "half years"
                                     : "years";
    notices.push_back(fmt::format("Tenors without a unit were read as {}.", unit));
    return months / 12.0;
}

std::optional<double> tenorInYears(const std::string& label, double yearsInUnit) {
    const auto years = tenorOrYears(label);
    return years && isNumber(label) ? std::optional(*years / std::round(1 / yearsInUnit)) : years;
}

std::optional<size_t> findDateColumn(const Row& header, std::span<const Row> body, const std::string& place) {
    auto named = std::ranges::find(header.cells, "date", normalizedName);
    if (named == header.cells.end())
        named = std::ranges::find_if(header.cells, [](const std::string& name) {
            return hasWord(name, {"date"}) || normalizedName(name).ends_with("date");
        });
    if (named != header.cells.end())
        return static_cast<size_t>(named - header.cells.begin());
    for (size_t column = 0; column < body[0].cells.size(); ++column)
        if (!tenorOrYears(header.at(column)) && parseWrittenDate(body[0].cells[column]))
            return column;
    if (body.size() == 1)
        return std::nullopt;
    if (tenorOrYears(header.at(firstFilledColumn(body[0]))))
        throw InputError(
            ErrorCode::AmbiguousLayout, formatLocation(place, body[1].line),
            "there are several rows of rates, and no dates. Add a Date column, or keep one row.");
    return firstFilledColumn(body[0]);
}

/// Returns the date cell of each row that has one. Rows without numbers are skipped, with a notice.
std::vector<DateCell> readDateColumn(const Row& header, std::span<const Row> body, size_t column,
                                     const CurveParser& parser) {
    std::vector<DateCell> days;
    std::vector<std::string> notes;
    for (const Row& row : body)
        if (const auto date = parseWrittenDate(row.at(column))) {
            checkWidth(row, header.cells.size(), parser.place);
            days.push_back({*date, &row, column});
        } else if (std::ranges::none_of(row.cells, isNumber)) {
            notes.push_back(fmt::format("line {}", row.line));
        } else {
            throw InputError(ErrorCode::NotADate, formatLocation(parser.place, row.line, column + 1),
                             inQuotes(row.at(column)) + " is not a date. Write 2024-12-31 or 12/31/2024.");
        }
    parser.noteUnused("it holds no rate", notes);
    return days;
}

/// Reads a table whose tenors run across the header, `all[top]`.
RawCurveTable readTenorsAcross(std::span<const Row> all, size_t top, CurveParser& parser) {
    const std::string& place = parser.place;
    const Row& header = all[top];
    const auto body = all.subspan(top + 1);
    if (body.empty())
        throw InputError(ErrorCode::NoData, formatLocation(place, header.line),
                         "the tenors have no row of rates under them.");
    const std::optional<size_t> dateColumn = findDateColumn(header, body, place);

    RawCurveTable table;
    const double unit = inferTenorUnit(header.at(firstFilledColumn(header)), header.cells, parser.notices);
    std::vector<std::pair<size_t, double>> tenors;
    std::vector<std::string> others;
    for (size_t column = 0; column < header.cells.size(); ++column)
        if (const auto years = tenorInYears(header.cells[column], unit)) {
            addLabel(table, *years, header, column, place);
            tenors.emplace_back(column, *years);
        } else if (column != dateColumn &&
                   std::ranges::any_of(body, [&](const Row& row) { return isNumber(row.at(column)); })) {
            others.push_back(fmt::format("column {} ({})", column + 1, inQuotes(header.cells[column])));
        }
    parser.noteUnused("it is not a tenor", others);
    const auto addCurve = [&](std::optional<Date> date, const Row& row) {
        RawCurve& curve = table.curves.emplace_back(RawCurve{date});
        for (const auto& [column, years] : tenors)
            addRate(curve, years, header.cells[column], row, column, place);
    };
    const std::vector<DateCell> days =
        dateColumn ? readDateColumn(header, body, *dateColumn, parser) : std::vector<DateCell>();
    parser.inferOrder(days, std::ranges::any_of(header.cells, isTreasuryLabel));
    for (const DateCell& day : days)
        addCurve(parser.resolveDate(day), *day.row);
    if (!dateColumn) {
        checkWidth(body[0], header.cells.size(), place);
        addCurve(parser.findTitleDate(all.first(top)), body[0]);
    }
    sortByDate(table, days, place);
    return table;
}

/// Returns the numeric columns after column `labels`, except any that repeat the tenor in another unit.
std::vector<size_t> findNumericColumns(const Row& header, std::span<const Row> rows, size_t labels) {
    const size_t width = maxRowWidth(rows);
    std::vector<size_t> columns;
    for (size_t column = labels + 1; column < width; ++column) {
        const std::string& heading = header.at(column);
        const bool repeatsTenor = hasWord(heading, {"month", "months", "year", "years", "yrs"}) &&
                                  !hasWord(heading, {"yield", "rate", "par", "end", "ago", "last", "prior"});
        if (!repeatsTenor &&
            std::ranges::any_of(rows, [&](const Row& row) { return isNumber(row.at(column)); }))
            columns.push_back(column);
    }
    return columns;
}

/// Chooses the column of par yields in a table whose tenors run down and whose headings are not dates.
size_t chooseRateColumn(const Row& header, std::span<const Row> rows, size_t labels,
                        const CurveParser& parser) {
    std::vector<size_t> columns = findNumericColumns(header, rows, labels);
    const auto narrowTo = [&](std::initializer_list<std::string_view> words) {
        const auto lacks = [&](size_t column) {
            return !hasWord(header.at(column), words) || isNonParHeading(header.at(column));
        };
        if (!std::ranges::all_of(columns, lacks))
            std::erase_if(columns, lacks);
    };
    narrowTo({"par", "cmt"});
    narrowTo({"yield", "bey"});
    if (columns.size() > 1)
        throw InputError(
            ErrorCode::AmbiguousLayout, formatLocation(parser.place, rows.front().line),
            "there is more here than a tenor and its rate. Head the one that is wanted \"Par yield\", or "
            "give two columns; with decimal commas, separate by tabs or semicolons.");
    const size_t chosen = columns.empty() ? labels + 1 : columns.front();
    if (isNonParHeading(header.at(chosen)))
        throw InputError(ErrorCode::WrongDataKind, formatLocation(parser.place, rows.front().line),
                         fmt::format("the rates are headed {}, and a starting curve must be of par yields. "
                                     "Give par yields or, if these are par yields, label them \"Par yield\".",
                                     inQuotes(header.at(chosen))));
    return chosen;
}

void noteOtherColumns(const Row& header, std::span<const Row> rows, size_t labels,
                      std::span<const size_t> used, const CurveParser& parser) {
    const size_t width = maxRowWidth(rows);
    std::vector<bool> isUsed(width);
    for (const size_t column : used)
        if (column < width)
            isUsed[column] = true;
    std::vector<std::string> others;
    for (size_t column = labels + 1; column < width; ++column)
        if (!isUsed[column])
            others.push_back(fmt::format("column {} ({})", column + 1, inQuotes(header.at(column))));
    parser.noteUnused("it was not taken for the rate", others);
}

void refuseRatesFirst(const std::vector<Row>& rows, const std::string& place) {
    for (const Row& row : rows)
        if (row.cells.size() == 2 && hasWord(row.cells[0], {"rate", "yield"}) &&
            hasWord(row.cells[1], {"tenor", "maturity", "term", "months", "years"}) &&
            !parseTenor(row.cells[1]))
            throw InputError(ErrorCode::InvalidLayout, formatLocation(place, row.line),
                             "the rates come before their tenors. Put the tenors in the first column.");
}

/// Clears the columns before the one headed "Tenor" or the like. A date that they repeat becomes a title.
void skipToTenors(std::vector<Row>& rows, const CurveParser& parser) {
    const auto namesTenors = [](const std::string& cell) {
        return contains(std::array{"tenor", "maturity", "term"}, normalizedName(cell));
    };
    const auto header = std::ranges::find_if(
        rows, [&](const Row& row) { return std::ranges::any_of(row.cells, namesTenors); });
    if (header == rows.end())
        return;
    const size_t tenors = findColumn(*header, namesTenors);
    if (tenors == firstFilledColumn(*header) || tenors + 1 == header->cells.size())
        return;
    Row title{.line = header->line};
    for (Row& row : std::span(header, rows.end()))
        for (size_t column = 0; row.cells.size() > tenors && column < tenors; ++column) {
            const std::string cell = row.cells[column];
            row.cells[column].clear();
            if (!parseTrailingDate(cell))
                continue;
            if (!title.cells.empty() && title.cells.front() != cell)
                throw InputError(
                    ErrorCode::AmbiguousLayout, formatLocation(parser.place, row.line, column + 1),
                    "a second date starts here. Keep the rows of one, or give a column for each tenor.");
            title.cells = {cell};
        }
    parser.notices.push_back(fmt::format("The tenors were taken from column {}.", tenors + 1));
    if (!title.cells.empty())
        rows.insert(header, title);
}

RawCurveTable readTenorsDown(std::span<const Row> all, CurveParser& parser) {
    const std::string& place = parser.place;
    const auto labelOf = [](const Row& row) { return row.at(firstFilledColumn(row)); };
    const auto first =
        std::ranges::find_if(all, [&](const Row& row) { return tenorOrYears(labelOf(row)).has_value(); });
    if (first == all.end())
        refuseWithoutTenors(all, place);
    const std::span<const Row> above(all.begin(), first), rows(first, all.end());
    const Row header = above.empty() ? Row() : above.back();
    const size_t labels = firstFilledColumn(*first);
    std::vector<DateCell> days;
    for (size_t column = labels + 1; column < header.cells.size(); ++column)
        if (const auto date = parseWrittenDate(header.cells[column]))
            days.push_back({*date, &header, column});
    const std::vector<std::string> written = transformed(rows, labelOf);
    parser.inferOrder(days, std::ranges::any_of(written, isTreasuryLabel));

    RawCurveTable table;
    std::vector<size_t> columns;
    for (const DateCell& day : days) {
        table.curves.push_back({parser.resolveDate(day)});
        columns.push_back(day.column);
    }
    if (days.empty()) {
        std::vector<Row> words(above.begin(), above.end());
        std::ranges::copy_if(rows, std::back_inserter(words),
                             [&](const Row& row) { return !tenorOrYears(labelOf(row)); });
        table.curves.push_back({parser.findTitleDate(words)});
        columns.push_back(chooseRateColumn(header, rows, labels, parser));
    }
    noteOtherColumns(header, rows, labels, columns, parser);
    const double unit = inferTenorUnit(header.at(labels), written, parser.notices);
    std::vector<std::string> notes;
    for (const Row& row : rows)
        if (const auto years = tenorInYears(row.at(labels), unit)) {
            addLabel(table, *years, row, labels, place);
            for (size_t i = 0; i < columns.size(); ++i)
                addRate(table.curves[i], *years, row.at(labels), row, columns[i], place);
        } else if (isNumber(row.at(columns.front()))) {
            throw InputError(ErrorCode::UnknownName, formatLocation(place, row.line),
                             inQuotes(row.at(labels)) + " is not a tenor. Write it as 3M or 20Y.");
        } else {
            notes.push_back(fmt::format("line {} ({})", row.line, inQuotes(labelOf(row))));
        }
    parser.noteUnused("it holds no rate", notes);
    if (hasWord(header.at(columns.front()), {"bp", "bps", "basis"}))
        for (RawRate& each : table.curves.front().rates)
            each.rate.unit = each.rate.unit.value_or(Unit::BasisPoints);
    for (const Row& row : above)
        if (days.empty() && isNumber(row.at(columns.front())) && !parseWrittenDate(row.at(columns.front())) &&
            !parseTrailingDate(row.at(labels) + ' ' + row.at(columns.front())))
            throw InputError(ErrorCode::UnknownName, formatLocation(place, row.line),
                             inQuotes(row.at(labels)) + " is not a tenor. Write it as 3M or 20Y.");
    sortByDate(table, days, place);
    return table;
}

std::optional<RawCurveTable> readBareRates(const std::vector<Row>& rows, const std::string& place,
                                           Notices& notices) {
    RawCurveTable table;
    std::vector<RawRate>& rates = table.curves.emplace_back().rates;
    for (const Row& row : rows)
        for (size_t column = 0; column < row.cells.size(); ++column) {
            const auto rate = parseRate(row.cells[column]);
            if (!rate || (rows.size() > 1 && row.cells.size() > 1))
                return std::nullopt;
            rates.push_back({kTenorYears.at(rates.size() % kTenorCount), *rate, row.line, column + 1});
        }
    if (rates.size() != kTenorCount)
        throw InputError(ErrorCode::MissingValue, place,
                         fmt::format("rates without tenors must be all ten, from 3M to 30Y, and there are "
                                     "{}. Give each rate its tenor.",
                                     rates.size()));
    notices.emplace_back(
        "The rates have no tenors, and were taken as 3M, 6M, 1Y, 2Y, 3Y, 5Y, 7Y, 10Y, 20Y and 30Y.");
    return table;
}

} // namespace

RawCurveTable readCurveLayout(std::vector<Row> rows, const std::string& place, std::optional<DateOrder> order,
                              bool european, Notices& notices) {
    if (rows.empty())
        throw InputError(ErrorCode::NoData, place,
                         "there is nothing to read. Give tenors and rates, such as \"1Y 4.16\".");
    const auto hasDateOfEitherOrder = [](const Row& row) {
        return std::ranges::any_of(row.cells, [](const std::string& cell) {
            return parseTrailingDate(cell).value_or(WrittenDate()).ambiguousOrder;
        });
    };
    if (order && std::ranges::none_of(rows, hasDateOfEitherOrder))
        notices.push_back("The order of dates was given, and had no effect on " + place + '.');
    refuseSpotsAndForwards(rows, place);
    if (auto bare = readBareRates(rows, place, notices))
        return *std::move(bare);
    const auto isDate = [](const std::string& cell) { return parseWrittenDate(cell).has_value(); };
    const auto isHeader = [&](size_t index) {
        const std::vector<std::string>& cells = rows[index].cells;
        const auto tenors = std::ranges::count_if(cells, isTenorLabel);
        const size_t numbers = countNumbers(rows[index]);
        const bool overDates = index + 1 < rows.size() && std::ranges::any_of(rows[index + 1].cells, isDate);
        const bool bareTenors =
            (numbers > 2 && rows.size() == index + 2 && index == 0) || (numbers > 1 && overDates);
        return tenors > 1 || (tenors == 1 && numbers == 0 && overDates) ||
               (tenors == 0 && bareTenors && std::ranges::none_of(cells, isDate));
    };
    constexpr size_t kMaxTitleRows = 100;
    const size_t searched = std::min(rows.size(), kMaxTitleRows);
    size_t top = 0;
    while (top < searched && !isHeader(top))
        ++top;
    CurveParser parser{{place, order, european, notices}};
    if (top == searched) {
        refuseBillsAndRealYields(rows, place);
        refuseRatesFirst(rows, place);
        skipToTenors(rows, parser);
        splitTypedPairs(rows);
        return readTenorsDown(rows, parser);
    }
    // H.15 names the series in one row, and again in the next.
    while (top + 1 < rows.size() && std::ranges::none_of(rows[top + 1].cells, isNumber) && isHeader(top + 1))
        ++top;
    return readTenorsAcross(rows, top, parser);
}

} // namespace plumb

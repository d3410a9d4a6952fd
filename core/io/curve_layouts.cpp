#include "core/io/curve_layouts.h"

#include "core/market/curve.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

std::optional<Quantity> parseRate(std::string_view text) {
    return parseQuantity(text, DecimalMark::PointOrComma);
}

bool isRate(const std::string& text) {
    return parseRate(text).has_value();
}

bool isMissing(const std::string& text) {
    const std::string word = lowerCase(text);
    return word.empty() || word == "n/a" || word == "#n/a" || word == "na" || word == "nd" || word == "." ||
           word == "-";
}

std::optional<double> tenorOrYears(const std::string& label) {
    const auto number = parseRate(label);
    return number && !number->unit && number->number > 0 ? number->number : parseTenor(label);
}

/// "1Y 4.16" and "1Y = 4.16", as typed, become two cells.
void splitTypedPairs(std::vector<Row>& rows) {
    for (Row& row : rows) {
        const std::string first = row.cells[0];
        const size_t cut = first.find_last_of(" =:", first.find_last_of("0123456789"));
        if (cut == std::string::npos || parseTenor(first))
            continue;
        const std::string label = first.substr(0, first.find_last_not_of(" =:", cut) + 1);
        // A decimal comma will have been taken for a delimiter.
        const std::string rate = first.substr(cut + 1) + (row.cells.size() == 2 ? ',' + row.cells[1] : "");
        if (row.cells.size() <= 2 && tenorOrYears(label))
            row.cells = {label, rate};
    }
}

/// Adds the rate in a row's column, unless it is missing.
void addRate(WrittenCurve& curve, double years, const std::string& label, const Row& row, size_t column,
             const std::string& place) {
    if (isMissing(row.at(column)))
        return;
    const auto rate = parseRate(row.at(column));
    if (!rate)
        throw InputError(placeOf(place, row.line, column + 1),
                         fmt::format("{} is not a number. Correct the rate under {}, or leave it empty.",
                                     inQuotes(row.at(column)), inQuotes(label)));
    if (std::ranges::count(curve.rates, years, &WrittenRate::years) > 0)
        throw InputError(placeOf(place, row.line, column + 1),
                         inQuotes(label) + " is given twice. Keep one.");
    curve.rates.push_back({years, *rate, row.line, column + 1});
}

DateOrder orderOf(const std::vector<std::pair<const Row*, WrittenDate>>& days, size_t column, bool american,
                  const std::string& place, Notices& notices) {
    const std::pair<const Row*, WrittenDate>* unclear = nullptr;
    for (const auto& day : days) {
        if (!day.second.eitherWay)
            continue;
        if (std::max(day.second.first, day.second.second) > 12)
            return day.second.first > 12 ? DateOrder::DayFirst : DateOrder::MonthFirst;
        unclear = unclear == nullptr && day.second.first != day.second.second ? &day : unclear;
    }
    if (unclear == nullptr)
        return DateOrder::MonthFirst;
    const bool dotted = unclear->second.dotted;
    if (!dotted && !american)
        throw InputError(placeOf(place, unclear->first->line, column + 1),
                         inQuotes(unclear->first->at(column)) +
                             " could have its day or its month first. Say which in the "
                             "preview or with --date-order, or write dates as 2024-12-31.");
    notices.emplace_back(dotted ? "The dates were read with the day first."
                                : "The dates were read with the month first, as Treasury writes them.");
    return dotted ? DateOrder::DayFirst : DateOrder::MonthFirst;
}

/// Puts the curves in order, and refuses a date that has two.
void sortByDate(WrittenTable& table, const std::string& place) {
    std::ranges::stable_sort(table.curves, {}, &WrittenCurve::date);
    const auto repeated = std::ranges::adjacent_find(table.curves, {}, &WrittenCurve::date);
    if (repeated != table.curves.end())
        throw InputError(placeOf(place, std::next(repeated)->rates.front().line),
                         fmt::format("{} is also on line {}. Keep one.", formatDate(repeated->date.value()),
                                     repeated->rates.front().line));
    // FRED dates a month by its first day.
    table.monthly = table.monthly || (table.curves.size() > 1 &&
                                      std::ranges::all_of(table.curves, [](const WrittenCurve& curve) {
                                          return curve.date.value().day() == std::chrono::day(1);
                                      }));
}

WrittenTable readAcross(std::span<const Row> rows, const std::string& place, std::optional<DateOrder> order,
                        bool european, Notices& notices) {
    const Row& header = rows.front();
    const auto body = rows.subspan(1);
    if (body.empty())
        throw InputError(placeOf(place, header.line), "the tenors have no row of rates under them.");
    const auto named = std::ranges::find_if(header.cells, [](const std::string& name) {
        return lowerCase(name).find("date") != std::string::npos;
    });
    const auto firstUsed =
        std::ranges::find_if(body[0].cells, [](const std::string& cell) { return !cell.empty(); });
    const auto dateColumn = static_cast<size_t>(
        named != header.cells.end() ? named - header.cells.begin() : firstUsed - body[0].cells.begin());
    const bool dated =
        !tenorOrYears(header.at(dateColumn)) &&
        (body.size() > 1 || named != header.cells.end() || parseWrittenDate(body[0].at(dateColumn)));
    if (!dated && body.size() > 1)
        throw InputError(
            placeOf(place, body[1].line),
            "there are several rows of rates, and no dates. Add a Date column, or keep one row.");

    WrittenTable table;
    std::vector<std::pair<size_t, double>> tenors;
    for (size_t column = 0; column < header.cells.size(); ++column)
        if (const auto years = tenorOrYears(header.cells[column])) {
            tenors.emplace_back(column, *years);
            table.labels[*years] = header.cells[column];
        } else if ((!dated || column != dateColumn) &&
                   std::ranges::any_of(body, [&](const Row& row) { return isRate(row.at(column)); })) {
            notices.push_back(fmt::format("Column {} ({}) is not a tenor and was not used.", column + 1,
                                          inQuotes(header.cells[column])));
        }
    std::vector<std::pair<const Row*, WrittenDate>> days;
    for (const Row& row : body) {
        const auto date = dated ? parseWrittenDate(row.at(dateColumn)) : WrittenDate();
        if (!date && std::ranges::none_of(row.cells, isRate)) {
            notices.push_back(fmt::format("Line {} holds no rate and was not used.", row.line));
            continue;
        }
        if (!date)
            throw InputError(placeOf(place, row.line, dateColumn + 1),
                             inQuotes(row.at(dateColumn)) +
                                 " is not a date. Write 2024-12-31 or 12/31/2024.");
        if (row.cells.size() > header.cells.size() || row.width < header.cells.size())
            throw InputError(
                placeOf(place, row.line, std::min(row.width, header.cells.size()) + 1),
                fmt::format(
                    "the row has {} columns, and the header {}. Is the file cut off? With decimal commas, "
                    "separate by tabs or semicolons.",
                    std::min(row.width, std::max(row.cells.size(), header.cells.size())),
                    header.cells.size()));
        days.emplace_back(&row, *date);
    }

    const bool treasury = std::ranges::any_of(
        header.cells, [](const std::string& name) { return lowerCase(name).ends_with(" yr"); });
    const DateOrder used = order ? *order : orderOf(days, dateColumn, treasury && !european, place, notices);
    for (const auto& [row, written] : days) {
        WrittenCurve curve{written.as(used)};
        if (dated && !curve.date)
            throw InputError(placeOf(place, row->line, dateColumn + 1),
                             fmt::format("{} is not a date{}. Correct it.", inQuotes(row->at(dateColumn)),
                                         !written.eitherWay            ? ""
                                         : used == DateOrder::DayFirst ? " with the day first"
                                                                       : " with the month first"));
        for (const auto& [column, years] : tenors)
            addRate(curve, years, header.cells[column], *row, column, place);
        table.monthly = table.monthly || written.monthOnly;
        if (!curve.rates.empty())
            table.curves.push_back(std::move(curve));
    }
    sortByDate(table, place);
    return table;
}

WrittenTable readDown(std::span<const Row> rows, const std::string& place, Notices& notices) {
    WrittenTable table;
    WrittenCurve& curve = table.curves.emplace_back();
    for (const Row& row : rows) {
        const auto label =
            std::ranges::find_if(row.cells, [](const std::string& cell) { return !cell.empty(); });
        const auto column = static_cast<size_t>(label - row.cells.begin());
        const auto years = label != row.cells.end() ? tenorOrYears(*label) : std::nullopt;
        if (!years && !isRate(row.at(column + 1))) {
            if (!table.labels.empty())
                notices.push_back(fmt::format("Line {} ({}) holds no rate and was not used.", row.line,
                                              inQuotes(row.at(column))));
            continue;
        }
        if (!years)
            throw InputError(placeOf(place, row.line),
                             inQuotes(*label) + " is not a tenor. Write it as 3M or 20Y.");
        if (row.cells.size() > column + 2)
            throw InputError(placeOf(place, row.line),
                             "there is more here than a tenor and its rate. Give two columns; with "
                             "decimal commas, separate by tabs or semicolons.");
        if (constexpr size_t mostTenors = 1000; curve.rates.size() > mostTenors)
            throw InputError(placeOf(place, row.line),
                             "there are over 1,000 tenors. Check that this is a yield curve.");
        table.labels[*years] = *label;
        addRate(curve, *years, *label, row, column + 1, place);
    }
    return table;
}

std::optional<WrittenTable> readBareRates(const std::vector<Row>& rows, const std::string& place,
                                          Notices& notices) {
    WrittenTable table;
    std::vector<WrittenRate>& rates = table.curves.emplace_back().rates;
    for (const Row& row : rows)
        for (size_t column = 0; column < row.cells.size(); ++column) {
            const auto rate = parseRate(row.cells[column]);
            if (!rate || (rows.size() > 1 && row.cells.size() > 1))
                return std::nullopt;
            rates.push_back({kTenorYears.at(rates.size() % kTenorCount), *rate, row.line, column + 1});
        }
    if (rates.size() != kTenorCount)
        throw InputError(
            place, fmt::format("rates without tenors must be all ten, from 3M to 30Y, and there are {}. Give "
                               "each rate its tenor.",
                               rates.size()));
    notices.emplace_back(
        "The rates have no tenors, and were taken as 3M, 6M, 1Y, 2Y, 3Y, 5Y, 7Y, 10Y, 20Y and 30Y.");
    return table;
}

void refuseOtherRates(const std::vector<Row>& rows, const std::string& place) {
    for (const Row& row : std::span(rows).first(std::min<size_t>(rows.size(), 12)))
        for (const std::string& cell : row.cells) {
            const std::string name = lowerCase(cell);
            const bool bills = name.find("bank discount") != std::string::npos ||
                               name.starts_with("round_b1") || name.starts_with("dtb");
            if (bills || name.starts_with("tc_") || name.starts_with("dfii"))
                throw InputError(
                    placeOf(place, row.line),
                    fmt::format("these are Treasury's {}, not a par yield curve. Download the daily "
                                "par yield curve rates.",
                                bills ? "bill rates" : "real yields"));
        }
}

} // namespace

std::optional<double> parseTenor(std::string_view label) {
    std::string text = lowerCase(label);
    // H.15 names its nominal constant maturities RIFLGFCM03_N.B, RIFLGFCY20_N.M and so on.
    if (const size_t code = text.find("riflgfc");
        code != std::string::npos && text.size() >= code + 12 && text.substr(code + 10, 2) == "_n")
        text = text.substr(code + 8, 2) + text[code + 7];
    if (text.starts_with("bc_"))
        text = text.starts_with("bc_1_5") ? "1.5" + text.substr(6) : text.substr(3);
    if (const size_t remark = text.find('('); remark != std::string::npos && text.ends_with("%)"))
        text.resize(remark);
    std::erase_if(text, [](char letter) {
        return std::string_view(" -_\xC2\xA0").find(letter) != std::string_view::npos;
    });
    if (const size_t prefix = text.starts_with("dgs") ? 3 : text.starts_with("gs") ? 2 : 0; prefix > 0)
        text = text.substr(prefix) + (std::isdigit(static_cast<unsigned char>(text.back())) != 0 ? "y" : "");
    if (text.starts_with("ust"))
        text.erase(0, 3);
    if (text.ends_with("ust"))
        text.resize(text.size() - 3);
    const size_t cut = std::min(text.find_first_not_of("0123456789.,"), text.size());
    const auto number = parseRate(text.substr(0, cut));
    const std::string unit = text.substr(cut);
    if (!number || number->number <= 0)
        return std::nullopt;
    for (const char* months : {"m", "mo", "mos", "mth", "month", "months"})
        if (unit == months)
            return number->number / 12;
    for (const char* years : {"y", "yr", "yrs", "year", "years"})
        if (unit == years)
            return number->number;
    return std::nullopt;
}

WrittenTable readCurveLayout(std::vector<Row> rows, const std::string& place, std::optional<DateOrder> order,
                             bool european, Notices& notices) {
    if (rows.empty())
        throw InputError(place, "there is nothing to read. Give tenors and rates, such as \"1Y 4.16\".");
    if (auto bare = readBareRates(rows, place, notices))
        return *std::move(bare);
    const auto isHeader = [&](const Row& row) {
        return std::ranges::count_if(
                   row.cells, [](const std::string& cell) { return parseTenor(cell).has_value(); }) > 1 ||
               (rows.size() == 2 && std::ranges::count_if(row.cells, isRate) > 2 &&
                std::ranges::none_of(
                    row.cells, [](const std::string& cell) { return parseWrittenDate(cell).has_value(); }));
    };
    auto header = std::ranges::find_if(rows, isHeader);
    // H.15 names the series in one row, and again in the next.
    while (header != rows.end() && std::next(header) != rows.end() &&
           std::ranges::none_of(std::next(header)->cells, isRate) && isHeader(*std::next(header)))
        ++header;
    if (header != rows.end())
        return readAcross({header, rows.end()}, place, order, european, notices);
    refuseOtherRates(rows, place);
    splitTypedPairs(rows);
    return readDown(rows, place, notices);
}

} // namespace plumb

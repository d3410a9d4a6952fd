#include "core/io/curve_table.h"

#include "core/text/delimited.h"
#include "core/text/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace plumb {
namespace {

/// A rate as it was written.
struct Cell {
    double years;
    std::string label;
    std::string text;
    std::string place;
};

struct WrittenCurve {
    std::vector<Cell> cells;
    std::optional<Date> date;
};

std::optional<Quantity> parseRate(std::string_view text) {
    return parseQuantity(text, DecimalMark::PointOrComma);
}

bool isRate(const std::string& text) {
    return parseRate(text).has_value();
}

bool isMissing(const std::string& text) {
    const std::string word = lowerCase(text);
    return word.empty() || word == "n/a" || word == "#n/a" || word == "na" || word == "nd" || word == ".";
}

std::optional<double> tenorOrYears(const std::string& label) {
    const auto number = parseRate(label);
    return number && !number->unit && number->number > 0 ? number->number : parseTenor(label);
}

std::string cellAt(const Row& row, size_t column) {
    return column < row.cells.size() ? row.cells[column] : std::string();
}

/// ISO, or month/day/year as Treasury writes it. A time of day may follow.
std::optional<Date> parseRowDate(std::string text) {
    text = text.substr(0, text.find_first_of(" T"));
    if (const auto iso = parseDate(text))
        return iso;
    std::array<int, 3> parts{};
    const char* at = text.data();
    const char* const end = at + text.size();
    for (size_t i = 0; i < parts.size(); ++i) {
        const auto parsed = std::from_chars(at, end, parts.at(i));
        if (parsed.ec != std::errc{} || parts.at(i) < 0 || parts.at(i) > 9999 ||
            (i < 2 ? parsed.ptr == end || *parsed.ptr != '/' : parsed.ptr != end))
            return std::nullopt;
        at = std::min(parsed.ptr + 1, end);
    }
    if (parts[0] > 999)
        std::rotate(parts.begin(), parts.begin() + 1, parts.end());
    const int century = parts[2] >= 100 ? 0 : parts[2] >= 53 ? 1900 : 2000;
    return parseDate(fmt::format("{:04}-{:02}-{:02}", century + parts[2], parts[0], parts[1]));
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

const Row& pickDay(std::span<const Row> days, const std::string& place, std::optional<Date> wanted,
                   size_t dateColumn, WrittenCurve& curve, Notices& notices) {
    const Row* picked = nullptr;
    for (const Row& row : days) {
        const auto date = parseRowDate(cellAt(row, dateColumn));
        if (!date)
            throw InputError(placeOf(place, row.line, dateColumn + 1),
                             inQuotes(cellAt(row, dateColumn)) +
                                 " is not a date. Write 2024-12-31 or 12/31/2024.");
        if ((wanted && *date > *wanted) || std::ranges::none_of(row.cells, isRate))
            continue;
        if (date == curve.date && row.cells != picked->cells)
            throw InputError(placeOf(place, row.line),
                             fmt::format("{} is also on line {}, with other rates. Keep one.",
                                         formatDate(*date), picked->line));
        if (!curve.date || *date > *curve.date) {
            curve.date = date;
            picked = &row;
        }
    }
    constexpr std::chrono::days longestClosure{7};
    if (picked == nullptr ||
        (wanted && std::chrono::sys_days(*wanted) - std::chrono::sys_days(*curve.date) > longestClosure))
        throw InputError(place,
                         wanted ? fmt::format("there are no rates for {} or the week before. Choose a date "
                                              "that the table holds.",
                                              formatDate(*wanted))
                                : "no row has any rates.");
    if (!wanted)
        notices.push_back(fmt::format("The curve is that of {}{}.", formatDate(*curve.date),
                                      days.size() > 1 ? ", the latest in the table" : ""));
    else if (curve.date != wanted)
        notices.push_back(fmt::format("{} has no rates. The start is the last business day before it, {}.",
                                      formatDate(*wanted), formatDate(*curve.date)));
    return *picked;
}

WrittenCurve readAcross(std::span<const Row> rows, const std::string& place, std::optional<Date> wanted,
                        Notices& notices) {
    const Row& header = rows.front();
    const auto days = rows.subspan(1);
    if (days.empty())
        throw InputError(placeOf(place, header.line), "the tenors have no row of rates under them.");
    WrittenCurve curve;
    const auto dated = std::ranges::find_if(header.cells, [](const std::string& name) {
        return lowerCase(name).find("date") != std::string::npos;
    });
    const size_t dateColumn =
        dated != header.cells.end() ? static_cast<size_t>(dated - header.cells.begin()) : 0;
    const bool hasDates = days.size() > 1 || dated != header.cells.end() || parseRowDate(days[0].cells[0]);
    const Row& row = hasDates ? pickDay(days, place, wanted, dateColumn, curve, notices) : days[0];
    if (row.cells.size() > header.cells.size())
        throw InputError(placeOf(place, row.line),
                         "there are more rates than tenors. Check the delimiters; with "
                         "decimal commas, separate by tabs or semicolons.");
    for (size_t column = 0; column < header.cells.size(); ++column)
        if (const auto years = tenorOrYears(header.cells[column]))
            curve.cells.push_back(
                {*years, header.cells[column], cellAt(row, column), placeOf(place, row.line, column + 1)});
        else if (isRate(cellAt(row, column)))
            notices.push_back(fmt::format("Column {} ({}) is not a tenor and was not used.", column + 1,
                                          inQuotes(header.cells[column])));
    return curve;
}

WrittenCurve readDown(std::span<const Row> rows, const std::string& place, Notices& notices) {
    WrittenCurve curve;
    for (const Row& row : rows) {
        const auto label =
            std::ranges::find_if(row.cells, [](const std::string& cell) { return !cell.empty(); });
        const auto column = static_cast<size_t>(label - row.cells.begin());
        const auto years = tenorOrYears(*label);
        if (!years && !isRate(cellAt(row, column + 1))) {
            if (!curve.cells.empty())
                notices.push_back(
                    fmt::format("Line {} ({}) holds no rate and was not used.", row.line, inQuotes(*label)));
            continue;
        }
        if (!years)
            throw InputError(placeOf(place, row.line),
                             inQuotes(*label) + " is not a tenor. Write it as 3M or 20Y.");
        if (row.cells.size() > column + 2)
            throw InputError(placeOf(place, row.line),
                             "there is more here than a tenor and its rate. Give two "
                             "columns; with decimal commas, separate by tabs or semicolons.");
        curve.cells.push_back(
            {*years, *label, cellAt(row, column + 1), placeOf(place, row.line, column + 2)});
    }
    return curve;
}

std::optional<WrittenCurve> readBareRates(const std::vector<Row>& rows, const std::string& place,
                                          Notices& notices) {
    WrittenCurve curve;
    for (const Row& row : rows)
        for (const std::string& cell : row.cells) {
            if (!isRate(cell) || (rows.size() > 1 && row.cells.size() > 1))
                return std::nullopt;
            curve.cells.push_back({0, "", cell, placeOf(place, row.line)});
        }
    if (curve.cells.size() != kTenorCount)
        throw InputError(place,
                         fmt::format("rates without tenors must be all ten, from 3M to 30Y, and there are "
                                     "{}. Give each rate its tenor.",
                                     curve.cells.size()));
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        curve.cells[tenor].years = kTenorYears.at(tenor);
        curve.cells[tenor].label = kTenorNames.at(tenor);
    }
    notices.emplace_back(
        "The rates have no tenors, and were taken as 3M, 6M, 1Y, 2Y, 3Y, 5Y, 7Y, 10Y, 20Y and 30Y.");
    return curve;
}

WrittenCurve readLayout(std::vector<Row> rows, const std::string& place, std::optional<Date> wanted,
                        Notices& notices) {
    if (rows.empty())
        throw InputError(place, "there is nothing to read. Give tenors and rates, such as \"1Y 4.16\".");
    if (auto bare = readBareRates(rows, place, notices))
        return *std::move(bare);
    const auto header = std::ranges::find_if(rows, [&](const Row& row) {
        return std::ranges::count_if(
                   row.cells, [](const std::string& cell) { return parseTenor(cell).has_value(); }) > 1 ||
               (rows.size() == 2 && std::ranges::count_if(row.cells, isRate) > 2);
    });
    if (header != rows.end())
        return readAcross({header, rows.end()}, place, wanted, notices);
    splitTypedPairs(rows);
    return readDown(rows, place, notices);
}

using Rates = std::map<double, std::pair<Quantity, const Cell*>>;

Rates parseRates(const WrittenCurve& curve, const std::string& place) {
    Rates rates;
    for (const Cell& cell : curve.cells) {
        if (isMissing(cell.text))
            continue;
        const auto rate = parseRate(cell.text);
        if (!rate)
            throw InputError(cell.place,
                             fmt::format("{} is not a number. Correct the {} rate, or leave it empty.",
                                         inQuotes(cell.text), cell.label));
        if (!rates.try_emplace(cell.years, *rate, &cell).second)
            throw InputError(cell.place, inQuotes(cell.label) + " is given twice. Keep one.");
    }
    for (const Tenor required : {kShort, kLong})
        if (!rates.contains(kTenorYears.at(required)))
            throw InputError(place,
                             fmt::format("there is no {} rate. A par yield curve needs at least 1Y and 20Y; "
                                         "real yields and bill rates will not do.",
                                         kTenorNames.at(required)));
    return rates;
}

/// The unit of the bare numbers, told by the 20Y.
Unit inferUnits(const Rates& rates, Notices& notices) {
    constexpr double largestDecimal = 0.25;
    const Quantity& twenty = rates.at(kTenorYears[kLong]).first;
    const bool decimals = !twenty.unit && twenty.number < largestDecimal;
    bool anyBare = false;
    for (const auto& entry : rates) {
        const Quantity& rate = entry.second.first;
        if (rate.unit)
            continue;
        anyBare = true;
        // Short yields of 0.06% are real. A long one, or one with more decimals than a quote has, is not.
        const bool tooFine = std::abs(rate.number * 1000 - std::round(rate.number * 1000)) > 1e-6;
        const bool likeDecimal = rate.number < largestDecimal &&
                                 rate.number > twenty.value(Unit::Percent) / 4 &&
                                 (tooFine || entry.first > 2);
        const bool likePercent = std::abs(rate.number) >= largestDecimal;
        if (decimals ? likePercent : likeDecimal && twenty.value(Unit::Percent) > 0.015)
            throw InputError(
                entry.second.second->place,
                fmt::format("{} looks like {}, but the 20Y is {}. Write all rates one way, or state "
                            "the units.",
                            entry.second.second->text, decimals ? "a percentage" : "a decimal",
                            decimals ? "a decimal" : "in percent"));
    }
    if (anyBare)
        notices.emplace_back(decimals ? "The rates were read as decimals."
                                      : "The rates were read as percent.");
    return decimals ? Unit::Number : Unit::Percent;
}

} // namespace

std::optional<double> parseTenor(std::string_view label) {
    std::string text = lowerCase(label);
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

Start readCurveTable(std::string_view text, const std::string& place, const CurveReading& reading,
                     Notices& notices) {
    const WrittenCurve written = readLayout(readDelimited(text, place), place, reading.date, notices);
    const Rates rates = parseRates(written, place);
    const Unit units = reading.units ? *reading.units : inferUnits(rates, notices);

    Quotes quotes;
    std::vector<std::string> extra;
    for (const auto& [years, rate] : rates) {
        // Spreadsheets leave noise in the sixteenth digit.
        quotes[years] = std::round(rate.first.value(units) * 1e14) / 1e14;
        if (years != 1.0 / 12 && std::ranges::count(kTenorYears, years) == 0)
            extra.push_back(rate.second->label);
    }
    if (!extra.empty())
        notices.push_back("Not simulated, so used only to fill gaps: " + listed(extra, "and") + ".");

    Start start{.date = written.date.value_or(
                    reading.date.value_or(reading.undatedAs.value_or(presetStarts().back().date))),
                .quoted = curveThrough(quotes)};
    if (const auto oneMonth = quotes.find(1.0 / 12); oneMonth != quotes.end())
        start.quotedOneMonth = oneMonth->second;
    if (!written.date && !reading.date)
        notices.push_back("The curve has no date, and was taken as of " + formatDate(start.date) + ".");
    return start;
}

} // namespace plumb

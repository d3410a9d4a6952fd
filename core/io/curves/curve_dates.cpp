#include "core/io/curves/curve_dates.h"

#include "core/io/tables/table_labels.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

// FRED dates a month, a quarter or a year by its first day.
int inferPeriod(const std::vector<RawCurve>& curves, bool monthsOnly) {
    const auto allStart = [&](unsigned period) {
        return curves.size() > 1 && std::ranges::all_of(curves, [period](const RawCurve& curve) {
                   const Date date = curve.date.value();
                   return date.day() == std::chrono::day(1) &&
                          (static_cast<unsigned>(date.month()) - 1) % period == 0;
               });
    };
    if (monthsOnly)
        return 1;
    return allStart(12) ? 12 : allStart(3) ? 3 : allStart(1) ? 1 : 0;
}

} // namespace

void CurveDateParser::inferOrder(const std::vector<DateCell>& days, bool american) {
    const DateCell* unclear = nullptr;
    for (const DateCell& day : days) {
        if (order || !day.date.ambiguousOrder)
            continue;
        if (std::max(day.date.first, day.date.second) > 12)
            order = day.date.first > 12 ? DateOrder::DayFirst : DateOrder::MonthFirst;
        unclear = unclear == nullptr && day.date.first != day.date.second ? &day : unclear;
    }
    if (order || unclear == nullptr)
        return;
    const bool dotted = unclear->date.dotted;
    if (!dotted && (!american || european))
        throw InputError(
            ErrorCode::AmbiguousDate, formatLocation(place, unclear->row->line, unclear->column + 1),
            inQuotes(unclear->text()) +
                " could have its day or its month first. Say which, or write dates as 2024-12-31.",
            UserOption::DateOrder);
    notices.emplace_back(dotted ? "The dates were read with the day first."
                                : "The dates were read with the month first, as Treasury writes them.");
    order = dotted ? DateOrder::DayFirst : DateOrder::MonthFirst;
}

Date CurveDateParser::resolveDate(const DateCell& day) const {
    const auto date = day.date.toDate(order.value_or(DateOrder::MonthFirst));
    if (!date)
        throw InputError(ErrorCode::NotADate, formatLocation(place, day.row->line, day.column + 1),
                         fmt::format("{} is not a date{}. Correct it.", inQuotes(day.text()),
                                     !day.date.ambiguousOrder       ? ""
                                     : order == DateOrder::DayFirst ? " with the day first"
                                                                    : " with the month first"));
    return *date;
}

void sortByDate(RawCurveTable& table, const std::vector<DateCell>& days, const std::string& place) {
    std::erase_if(table.curves, [](const RawCurve& curve) { return curve.rates.empty(); });
    if (days.empty())
        return;
    std::ranges::stable_sort(table.curves, {}, &RawCurve::date);
    const auto repeated = std::ranges::adjacent_find(table.curves, {}, &RawCurve::date);
    if (repeated != table.curves.end())
        throw InputError(ErrorCode::Duplicate, formatLocation(place, std::next(repeated)->rates.front().line),
                         fmt::format("{} is also on line {}. Keep one.", formatDate(repeated->date.value()),
                                     repeated->rates.front().line));
    table.period = inferPeriod(
        table.curves, std::ranges::any_of(days, [](const DateCell& day) { return day.date.monthOnly; }));
}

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

std::optional<Date> CurveDateParser::findTitleDate(std::span<const Row> titles) {
    std::vector<DateCell> days;
    for (const Row& row : titles)
        for (size_t column = 0; column < row.cells.size(); ++column) {
            const std::string& cell = row.cells[column];
            std::optional<WrittenDate> date = parseTrailingDate(cell);
            // A bare number is a date if it follows a word such as "Date", or else a year split off by a
            // comma.
            if (column > 0 && isNumber(cell))
                date = isTimeHeading(row.cells[column - 1])
                           ? parseWrittenDate(cell)
                           : parseTrailingDate(row.cells[column - 1] + ' ' + cell);
            if (date && !date->monthOnly)
                days.push_back({*date, &row, column});
        }
    if (days.size() != 1)
        return std::nullopt;
    // An unreadable date in a title is no reason to refuse the curve.
    try {
        inferOrder(days, false);
        return resolveDate(days.front());
    } catch (const InputError& error) {
        notices.push_back(fmt::format("The date above the table was not used ({})", error.what()));
        return std::nullopt;
    }
}

} // namespace plumb

#include "core/market/start.h"

#include "core/files/bundled.h"
#include "core/files/delimited.h"
#include "core/market/daily_yields.h"
#include "core/market/plausibility.h"
#include "core/text/number.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

std::vector<Start> readPresets() {
    const std::string path = "market/preset-dates.csv";
    const std::vector<Row> rows = readDelimited(bundledText(path).value(), path);
    const auto startOn = [](const Row& row) { return dailyStart(parseDate(row.cells[0]).value()).value(); };
    return transformed(std::span(rows).subspan(1), startOn);
}

} // namespace

Curve Start::curve() const {
    Curve shifted = quoted;
    // Rounding keeps 1.94% + 200 bp at exactly 3.94%.
    if (shift != 0)
        for (double& yield : shifted.yields)
            yield = std::round((yield + shift) * 1e12) / 1e12;
    return shifted;
}

std::array<double, kTenorCount> Start::knownYields() const {
    std::array<double, kTenorCount> yields = curve().yields;
    if (quoted.filled.all())
        yields.fill(kUndefined);
    return yields;
}

std::string describe(const Start& start) {
    if (start.source == StartSource::Undated)
        return "an unknown date";
    std::string text = start.source == StartSource::History ? formatMonth(monthOf(start.date)) + " average"
                                                            : formatDate(start.date);
    if (start.source == StartSource::Typed)
        text += " (own curve)";
    if (start.shift != 0)
        text += (start.shift > 0 ? " +" : " ") + formatValue(start.shift, Unit::BasisPoints);
    return text;
}

const std::vector<Start>& presetStarts() {
    static const std::vector<Start> starts = readPresets();
    return starts;
}

const Start& defaultStart() {
    return *std::find_if(presetStarts().rbegin(), presetStarts().rend(),
                         [](const Start& start) { return start.date.month() == std::chrono::December; });
}

Start historyStart(Month month, const History& history) {
    if (month < history.first || month > history.last())
        throw InputError(ErrorCode::DateNotAvailable, "start",
                         fmt::format("the history has no {}. Choose a month from {} to {}.",
                                     formatMonth(month), formatMonth(history.first),
                                     formatMonth(history.last())));
    Start start{.date = month / std::chrono::last,
                .source = StartSource::History,
                .quoted = history.through(month).back()};
    for (double& yield : start.quoted.yields)
        yield = std::round(yield * 1e8) / 1e8;
    return start;
}

Start findStart(std::string_view text, const History& history, Notices& notices) {
    if (const auto month = parseMonth(text))
        return historyStart(*month, history);
    const auto requested = parseDate(text);
    if (!requested)
        throw InputError(ErrorCode::NotADate, "start",
                         inQuotes(text) + " is not a date. Write a day as 2008-09-30, or a month of "
                                          "the history as 1995-06.");
    const std::optional<Start> start = dailyStart(*requested);
    if (!start)
        throw InputError(
            ErrorCode::DateNotAvailable, "start",
            fmt::format(
                "Plumbline holds no curve for {}. It has every business day from {} to the end of {}, "
                "and some up to {}. Choose one, or a month from {} to {}, or give your own curve.",
                text, formatDate(firstBundledDay()), formatMonth(bundledHistory().last()),
                formatDate(lastBundledDay()), formatMonth(history.first), formatMonth(history.last())));
    if (start->date != *requested)
        notices.push_back(fmt::format("{} has no rates. The start is the last business day before it, {}.",
                                      text, formatDate(start->date)));
    return *start;
}

void validate(const Start& start) {
    const Curve curve = start.curve();
    const auto check = [&](std::string_view tenor, double yield) {
        if (!(yield >= kMinYield && yield <= kMaxYield))
            throw InputError(
                ErrorCode::OutOfRange, "start",
                fmt::format("the {} yield is {}, outside {} to {}. Check the units{}.", tenor,
                            formatValue(yield, Unit::Percent), formatValue(kMinYield, Unit::Percent),
                            formatValue(kMaxYield, Unit::Percent), start.shift != 0 ? " of the shift" : ""));
    };
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        check(kTenorNames.at(tenor), curve[tenor]);
    if (start.quotedOneMonth)
        check("1M", *start.quotedOneMonth + start.shift);
    if (curve[kLong] <= 0)
        throw InputError(ErrorCode::OutOfRange, "start",
                         fmt::format("the 20Y yield is {}, and the long rate must be positive. Raise it{}.",
                                     formatValue(curve[kLong], Unit::Percent),
                                     start.shift < 0 ? ", or use a smaller downward shift" : ""));
}

} // namespace plumb

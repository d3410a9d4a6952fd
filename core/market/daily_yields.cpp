#include "core/market/daily_yields.h"

#include "core/files/bundled.h"
#include "core/market/calendar.h"

#include <fast_float/fast_float.h>

#include <algorithm>

namespace plumb {
namespace {

using Lines = std::span<const std::string_view>;
constexpr size_t kDateLength = 10;

/// The 1M yield and then the ten tenors, in percent, with NaN where there is no quote.
using Percents = std::array<double, 1 + kTenorCount>;

/// Returns the file's lines without its header, oldest first.
Lines dailyLines() {
    static const std::vector<std::string_view> lines = [] {
        std::vector<std::string_view> all;
        const std::string_view text = bundledText("market/treasury-daily.csv").value();
        for (size_t start = text.find('\n') + 1; start < text.size(); start += all.back().size() + 1)
            all.push_back(text.substr(start, text.find('\n', start) - start));
        return all;
    }();
    return lines;
}

Date parseLineDate(std::string_view line) {
    return parseDate(line.substr(0, kDateLength)).value();
}

Percents parsePercents(std::string_view line) {
    Percents percents{};
    const char* const end = line.data() + line.size();
    const char* at = line.data() + kDateLength;
    for (double& percent : percents) {
        percent = std::numeric_limits<double>::quiet_NaN();
        if (at != end)
            at = fast_float::from_chars(at + 1, end, percent).ptr;
    }
    return percents;
}

/// Converts a percentage to a decimal, rounded to the whole basis points in which yields are quoted.
double toYield(double percent) {
    return std::round(100 * percent + 1e-7) / 10'000;
}

Curve toCurve(const Percents& percents) {
    Quotes quotes;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (!std::isnan(percents.at(1 + tenor)))
            quotes[kTenorYears.at(tenor)] = toYield(percents.at(1 + tenor));
    return interpolateCurve(quotes);
}

Lines linesOfWholeMonth(Month month) {
    const std::string name = formatMonth(month);
    const auto monthIn = [&](std::string_view line) { return line.substr(0, name.size()); };
    const Lines all = dailyLines();
    const Lines days(std::ranges::lower_bound(all, std::string_view(name), {}, monthIn),
                     std::ranges::upper_bound(all, std::string_view(name), {}, monthIn));
    const bool whole =
        !days.empty() && isWholeMonth(days.size(), parseLineDate(days.front()), parseLineDate(days.back()));
    return whole ? days : Lines();
}

bool isWeekendOrNewYear(Date date) {
    using namespace std::chrono;
    const weekday day{sys_days(date)};
    const bool newYear = date.month() == January && (date.day() == 1d || (date.day() == 2d && day == Monday));
    return day == Saturday || day == Sunday || newYear;
}

} // namespace

Date firstBundledDay() {
    return parseLineDate(dailyLines().front());
}

Date lastBundledDay() {
    return parseLineDate(dailyLines().back());
}

std::optional<Start> dailyStart(Date date) {
    using namespace std::chrono;
    while (isWeekendOrNewYear(date))
        date = sys_days(date) - days(1);
    const auto after = std::ranges::upper_bound(dailyLines(), date, {}, parseLineDate);
    if (after == dailyLines().begin())
        return std::nullopt;
    const std::string_view line = *std::prev(after);
    // A gap longer than any market closure is a period that was not bundled.
    constexpr days kLongestClosure{7};
    if (parseLineDate(line) != date &&
        (after == dailyLines().end() ||
         sys_days(parseLineDate(*after)) - sys_days(parseLineDate(line)) > kLongestClosure))
        return std::nullopt;
    const Percents percents = parsePercents(line);
    Start start{.date = parseLineDate(line), .source = StartSource::Preset, .quoted = toCurve(percents)};
    if (!std::isnan(percents.front()))
        start.quotedOneMonth = toYield(percents.front());
    return start;
}

std::optional<Date> findDateOfCurve(const Curve& curve) {
    std::optional<Date> found;
    for (const std::string_view line : dailyLines())
        if (matchesWithinRounding(curve, toCurve(parsePercents(line)))) {
            if (found)
                return std::nullopt;
            found = parseLineDate(line);
        }
    return found;
}

std::optional<Curve> monthlyAverageCurve(Month month) {
    const Lines days = linesOfWholeMonth(month);
    if (days.empty())
        return std::nullopt;
    Percents averages{};
    for (const std::string_view line : days)
        std::ranges::transform(
            averages, parsePercents(line), averages.begin(),
            [&](double sum, double percent) { return sum + percent / static_cast<double>(days.size()); });
    return toCurve(averages);
}

std::optional<Start> monthEndStart(Month month) {
    return dailyStart(month / std::chrono::last);
}

std::vector<Start> recentMonthEnds(Date last, size_t count) {
    std::vector<Start> starts;
    for (Month month = monthOf(std::min(last, lastBundledDay()));
         starts.size() < count && month >= monthOf(firstBundledDay()); month -= std::chrono::months(1))
        if (const std::optional<Start> start = monthEndStart(month); start && start->date <= last)
            starts.push_back(*start);
    std::ranges::reverse(starts);
    return starts;
}

std::optional<Curve> monthEndCurve(Month month) {
    const Lines days = linesOfWholeMonth(month);
    return days.empty() ? std::nullopt : std::optional(toCurve(parsePercents(days.back())));
}

// No month has fewer than 17 business days.
bool isWholeMonth(size_t days, Date first, Date last) {
    const Month month = monthOf(first);
    const Date endOfMonthBefore = (month - std::chrono::months(1)) / std::chrono::last;
    return days >= 17 &&
           !hasBusinessDayAfter(endOfMonthBefore, std::chrono::sys_days(first) - std::chrono::days(1)) &&
           !hasBusinessDayAfter(last, month / std::chrono::last);
}

} // namespace plumb

#include "core/market/calendar.h"

#include "core/market/daily_yields.h"
#include "core/text/algorithms.h"

#include <array>

namespace plumb {
namespace {

/// Returns the day two days before Easter, which is found by Gauss's algorithm as corrected by Lichtenberg.
std::chrono::sys_days goodFriday(std::chrono::year year) {
    const int number = static_cast<int>(year), century = number / 100, cycle = number % 19;
    const int leapCorrection = (3 * century + 3) / 4;
    const int moon = (19 * cycle + 15 + leapCorrection - (8 * century + 13) / 25) % 30;
    const int fullMoon = 21 + moon - (moon + cycle / 11) / 29;
    const std::chrono::sys_days dayAfter =
        std::chrono::sys_days(year / std::chrono::March / 1) + std::chrono::days(fullMoon);
    return dayAfter + (std::chrono::Sunday - std::chrono::weekday(dayAfter)) - std::chrono::days(2);
}

bool isHoliday(Date date) {
    using namespace std::chrono;
    const year y = date.year();
    const auto observed = [](sys_days holiday) {
        return holiday + days(weekday(holiday) == Sunday ? 1 : weekday(holiday) == Saturday ? -1 : 0);
    };
    // When 1 January is a Saturday, the market stays open on 31 December.
    const std::array<sys_days, 12> holidays{observed(y / January / 1),  y / January / Monday[3],
                                            y / February / Monday[3],   goodFriday(y),
                                            y / May / Monday[last],     observed(y / June / 19),
                                            observed(y / July / 4),     y / September / Monday[1],
                                            y / October / Monday[2],    observed(y / November / 11),
                                            y / November / Thursday[4], observed(y / December / 25)};
    return contains(holidays, sys_days(date));
}

} // namespace

bool isBusinessDay(Date date) {
    if (const std::optional<Start> published = dailyStart(date))
        return published->date == date;
    const std::chrono::weekday day{std::chrono::sys_days(date)};
    return day != std::chrono::Saturday && day != std::chrono::Sunday && !isHoliday(date);
}

bool hasBusinessDayAfter(Date first, Date through) {
    for (std::chrono::sys_days day = through; day > std::chrono::sys_days(first); day -= std::chrono::days(1))
        if (isBusinessDay(day))
            return true;
    return false;
}

} // namespace plumb

#include "core/text/date.h"

#include <fmt/core.h>

#include <charconv>

namespace plumb {
namespace {

std::optional<unsigned> parseDigits(std::string_view text) {
    unsigned number = 0;
    const auto parsed = std::from_chars(text.data(), text.data() + text.size(), number);
    if (parsed.ec != std::errc{} || parsed.ptr != text.data() + text.size())
        return std::nullopt;
    return number;
}

} // namespace

std::optional<Month> parseMonth(std::string_view text) {
    if (text.size() != 7 || text[4] != '-')
        return std::nullopt;
    const auto year = parseDigits(text.substr(0, 4));
    const auto month = parseDigits(text.substr(5));
    if (!year || !month)
        return std::nullopt;
    const Month result{std::chrono::year(static_cast<int>(*year)), std::chrono::month(*month)};
    return result.ok() ? std::optional(result) : std::nullopt;
}

std::optional<Date> parseDate(std::string_view text) {
    if (text.size() != 10 || text[7] != '-')
        return std::nullopt;
    const auto month = parseMonth(text.substr(0, 7));
    const auto day = parseDigits(text.substr(8));
    if (!month || !day)
        return std::nullopt;
    const Date result = *month / std::chrono::day(*day);
    return result.ok() ? std::optional(result) : std::nullopt;
}

std::string formatMonth(Month month) {
    return fmt::format("{:04}-{:02}", static_cast<int>(month.year()), static_cast<unsigned>(month.month()));
}

std::string formatDate(Date date) {
    return fmt::format("{}-{:02}", formatMonth(monthOf(date)), static_cast<unsigned>(date.day()));
}

std::string timestampNow() {
    using namespace std::chrono;
    const auto now = floor<seconds>(system_clock::now());
    const auto today = floor<days>(now);
    const hh_mm_ss time(now - today);
    return fmt::format("{}T{:02}:{:02}:{:02}Z", formatDate(today), time.hours().count(),
                       time.minutes().count(), time.seconds().count());
}

} // namespace plumb

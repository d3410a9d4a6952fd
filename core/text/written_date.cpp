#include "core/text/written_date.h"

#include "core/text/words.h"

#include <algorithm>
#include <array>
#include <vector>

namespace plumb {
namespace {

struct DatePart {
    int number;
    size_t digits;
};

int fullYear(DatePart part) {
    return part.digits > 2 ? part.number : part.number + (part.number >= 53 ? 1900 : 2000);
}

/// Returns the month, from 1, whose name starts with the word, or 0 if there is none.
int parseMonthName(std::string_view word) {
    constexpr std::array<std::string_view, 12> names{"january",   "february", "march",    "april",
                                                     "may",       "june",     "july",     "august",
                                                     "september", "october",  "november", "december"};
    const auto found = std::ranges::find_if(
        names, [&](std::string_view name) { return word.size() >= 3 && name.starts_with(word); });
    return found != names.end() ? static_cast<int>(found - names.begin()) + 1 : 0;
}

bool isWeekday(std::string_view word) {
    return word.size() >= 3 &&
           std::string_view("mon tue wed thu fri sat sun").find(word.substr(0, 3)) % 4 == 0;
}

std::optional<WrittenDate> parseCompactOrSerial(DatePart part) {
    if (part.digits == 8)
        return WrittenDate{part.number / 10000, part.number / 100 % 100, part.number % 100};
    if (part.digits != 5)
        return std::nullopt;
    using namespace std::chrono;
    const Date date = sys_days(1899y / December / 30d) + days(part.number);
    return WrittenDate{static_cast<int>(date.year()), static_cast<int>(static_cast<unsigned>(date.month())),
                       static_cast<int>(static_cast<unsigned>(date.day()))};
}

} // namespace

std::optional<Date> WrittenDate::toDate(DateOrder order) const {
    const bool swapped = ambiguousOrder && order == DateOrder::DayFirst;
    if (year < 1900 || year > 2999 || std::max(first, second) > 31)
        return std::nullopt;
    const Date date = std::chrono::year(year) / (swapped ? second : first) / (swapped ? first : second);
    return date.ok() ? std::optional(date) : std::nullopt;
}

std::optional<WrittenDate> parseWrittenDate(std::string_view written) {
    std::string text = lowerCase(trimmed(written.substr(0, 64)));
    if (const size_t colon = text.find(':'); colon != std::string::npos)
        text.resize(std::min(text.find_last_of(" t", colon), colon));
    std::vector<DatePart> parts;
    int month = 0;
    for (size_t at = 0; (at = text.find_first_not_of(" -/.,'", at)) != std::string::npos;) {
        const bool digits = text[at] >= '0' && text[at] <= '9';
        const size_t end = std::min(
            text.find_first_not_of(digits ? "0123456789" : "abcdefghijklmnopqrstuvwxyz", at), text.size());
        const std::string word = text.substr(at, end - at);
        if (digits && word.size() <= 8)
            parts.push_back({std::stoi(word), word.size()});
        else if (month == 0 && parseMonthName(word) > 0)
            month = parseMonthName(word);
        else if (!isWeekday(word))
            return std::nullopt;
        at = end;
    }
    const bool dotted = text.find('.') != std::string::npos;
    if (month > 0 && parts.size() == 1) {
        const bool mayBeDay = parts[0].digits <= 2 && parts[0].number >= 1 && parts[0].number <= 31 &&
                              text.find('\'') == std::string::npos;
        if (mayBeDay && (parts[0].digits == 1 || text.find_first_of("0123456789") + 2 < text.size()))
            return WrittenDate{.first = month, .second = parts[0].number};
        return WrittenDate{.year = fullYear(parts[0]),
                           .first = month,
                           .second = 1,
                           .monthOnly = true,
                           .mayLackYear = mayBeDay};
    }
    if (month > 0 && parts.size() == 2)
        return parts[0].digits == 4 ? WrittenDate{parts[0].number, month, parts[1].number}
                                    : WrittenDate{fullYear(parts[1]), month, parts[0].number};
    if (month > 0 || parts.empty() || parts.size() > 3 || text.starts_with('-'))
        return std::nullopt;
    if (parts.size() == 1 || (parts.size() == 2 && dotted && parts[0].digits == 5))
        return parseCompactOrSerial(parts[0]);
    if (parts.size() == 2) {
        if (dotted || (parts[0].digits == 4) == (parts[1].digits == 4))
            return std::nullopt;
        const size_t year = parts[0].digits == 4 ? 0 : 1;
        return WrittenDate{
            .year = parts[year].number, .first = parts[1 - year].number, .second = 1, .monthOnly = true};
    }
    if (parts[0].digits == 4)
        return WrittenDate{parts[0].number, parts[1].number, parts[2].number};
    return WrittenDate{fullYear(parts[2]), parts[0].number, parts[1].number, true, dotted};
}

} // namespace plumb

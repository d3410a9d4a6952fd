#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace plumb {

using Date = std::chrono::year_month_day;
using Month = std::chrono::year_month;

/// "2008-09-30"; empty for any other spelling and for a day that does not exist.
std::optional<Date> parseDate(std::string_view text);
/// "2008-09".
std::optional<Month> parseMonth(std::string_view text);

std::string formatDate(Date date);
std::string formatMonth(Month month);

inline Month monthOf(Date date) {
    return date.year() / date.month();
}

/// The present moment as "2008-09-30T16:00:00Z".
std::string timestampNow();

} // namespace plumb

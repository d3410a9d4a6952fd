// Calendar dates and months, and their ISO 8601 text.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace plumb {

using Date = std::chrono::year_month_day;
using Month = std::chrono::year_month;

/// Parses "2008-09-30". Returns nullopt for any other format, or for a day that does not exist.
std::optional<Date> parseDate(std::string_view text);
/// Parses "2008-09". Returns nullopt for any other format, or for a month that does not exist.
std::optional<Month> parseMonth(std::string_view text);

std::string formatDate(Date date);
std::string formatMonth(Month month);

inline Month monthOf(Date date) {
    return date.year() / date.month();
}

/// Returns the current UTC time, as in "2008-09-30T16:00:00Z".
std::string timestampNow();

} // namespace plumb

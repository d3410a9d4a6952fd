#pragma once

#include "core/text/date.h"

namespace plumb {

enum class DateOrder { MonthFirst, DayFirst };

/// A date as a table may hold it, before it is known whether days or months come first.
struct WrittenDate {
    int year = 0;
    /// The month and the day, unless `eitherWay`.
    int first = 0;
    int second = 0;
    bool eitherWay = false;
    /// Dots are a sign of the day coming first.
    bool dotted = false;
    /// It names a month and no day.
    bool monthOnly = false;

    /// A month is its first day. Empty if there is no such date.
    std::optional<Date> as(DateOrder order) const;
};

/// 2024-12-31, 12/31/24, 31.12.2024, 31-Dec-24, "Dec 31, 2024", 20241231, 2024-12, Dec-24 or Excel's day
/// number, with or without a time of day. Two-digit years from 53 on are in the 1900s.
std::optional<WrittenDate> parseWrittenDate(std::string_view written);

} // namespace plumb

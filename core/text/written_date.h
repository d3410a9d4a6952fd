// Parses dates in the many formats that users' tables contain.
#pragma once

#include "core/text/date.h"

namespace plumb {

enum class DateOrder { MonthFirst, DayFirst };

/// A parsed date for which it may not yet be known whether the day or the month comes first.
struct WrittenDate {
    /// The year is 0 if the text gave none, as "31-Dec" does.
    int year = 0;
    /// `first` is the month and `second` the day, unless `ambiguousOrder` is set and the day comes first.
    int first = 0;
    int second = 0;
    bool ambiguousOrder = false;
    /// True if dots separated the parts, which suggests that the day comes first.
    bool dotted = false;
    /// True if the text gave a month and no day. The day is then 1.
    bool monthOnly = false;
    /// True if the year may really be a day, as in "Dec-24".
    bool mayLackYear = false;

    /// Returns the date, using `order` if it is ambiguous, or nullopt if no such date exists in 1900 to 2999.
    std::optional<Date> toDate(DateOrder order) const;
};

/// Parses 2024-12-31, 12/31/24, 31.12.2024, 31-Dec-24, "Dec 31, 2024", 20241231, 2024-12, Dec-24 or an Excel
/// serial date, ignoring any time of day. Two-digit years from 53 on are in the 1900s. The result may name a
/// date that does not exist, which only toDate() detects.
std::optional<WrittenDate> parseWrittenDate(std::string_view written);

} // namespace plumb

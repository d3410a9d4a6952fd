// The US Treasury's daily par yields that are bundled with the program, parsed on demand.
#pragma once

#include "core/market/start.h"

namespace plumb {

Date firstBundledDay();
Date lastBundledDay();

/// Returns the start on a date or, if the market was closed, on the business day before it. Returns nullopt
/// if that day is not bundled.
std::optional<Start> dailyStart(Date date);
/// Returns the bundled day whose curve matches this one within rounding, or nullopt unless exactly one does.
std::optional<Date> findDateOfCurve(const Curve& curve);

/// Returns a month's average yields, rounded to basis points as in H.15, or nullopt if days are missing.
/// A tenor that is not quoted on every day is interpolated from the others.
std::optional<Curve> monthlyAverageCurve(Month month);
/// Returns the start on a month's last business day, or nullopt unless that day is bundled.
std::optional<Start> monthEndStart(Month month);
/// Returns the starts at the latest `count` bundled month ends up to and including `last`, oldest first.
std::vector<Start> recentMonthEnds(Date last, size_t count);
/// Returns the curve of a month's last business day, or nullopt unless the whole month is bundled.
std::optional<Curve> monthEndCurve(Month month);

/// Returns true if `days` quotes, dated from `first` to `last`, can cover every business day of their month.
bool isWholeMonth(size_t days, Date first, Date last);

} // namespace plumb

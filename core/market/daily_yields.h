#pragma once

#include "core/market/start.h"

namespace plumb {

// The US Treasury's daily par yields, as bundled. Only the days that are asked for are parsed.

Date firstBundledDay();
Date lastBundledDay();

/// The curve of the date or, if the market was closed, of the business day before it. Empty if it is not
/// bundled.
std::optional<Start> dailyStart(Date date);
/// The one day, if there is only one, whose curve this is but for rounding.
std::optional<Date> dayOfCurve(const Curve& curve);

/// These two are empty unless the whole month is bundled. Averages have H.15's two decimals.
std::optional<Curve> dailyAverageOf(Month month);
std::optional<Curve> monthEndOf(Month month);

/// Whether a month with quotes on so many days, from the first of these to the last, lacks none.
bool isWholeMonth(size_t days, Date first, Date last);

} // namespace plumb

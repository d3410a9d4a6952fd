#pragma once

#include "core/market/start.h"
#include "core/text/number.h"

namespace plumb {

struct CurveReading {
    /// The date wanted from a table of several days, and the date of a curve that has none.
    std::optional<Date> date;
    /// The date of a curve that has none, when none is wanted. Empty for that of the latest preset.
    std::optional<Date> undatedAs;
    /// Percent or Number (decimals), for numbers that carry no sign of their own. Empty to work it out.
    std::optional<Unit> units;
};

/// Reads a curve as people paste or save one: tenors and rates in two columns or two rows, a header of
/// tenors over dated rows, or ten bare rates. Says in `notices` whatever it had to assume.
Start readCurveTable(std::string_view text, const std::string& place, const CurveReading& reading,
                     Notices& notices);

/// Years, from "3M", "3 Mo", "20-year" or "DGS20". A bare number is not a tenor.
std::optional<double> parseTenor(std::string_view label);

} // namespace plumb

// Finds the tenors, dates and rates in a table of yield curves, before their units are known.
#pragma once

#include "core/files/delimited.h"
#include "core/text/number.h"
#include "core/text/written_date.h"

#include <map>

namespace plumb {

inline constexpr const char* kNoParYieldsMessage =
    "there are no par yields here. Give tenors and rates, such as \"1Y 4.16\", or a table with a "
    "header of at least 1Y and 20Y.";

/// A rate as the file gives it, with its tenor in years and its one-based line and column.
struct RawRate {
    double years;
    Quantity rate;
    int line;
    size_t column;
};

struct RawCurve {
    /// The curve's date, if it has one. A monthly, quarterly or annual curve has the first day of its period.
    std::optional<Date> date;
    std::vector<RawRate> rates;
};

struct RawCurveTable {
    /// The curves, oldest first. Each has at least one rate.
    std::vector<RawCurve> curves;
    /// The number of months that each curve covers, or 0 for daily curves.
    int period = 0;
    /// The label of each tenor as the file gives it, by years.
    std::map<double, std::string> labels;
};

/// Reads tenors that run across or down, with or without dates, or ten bare rates. `european` means that the
/// text is delimited by semicolons, so 01/02/2024 is not assumed to be month first. Throws InputError.
RawCurveTable readCurveLayout(std::vector<Row> rows, const std::string& place, std::optional<DateOrder> order,
                              bool european, Notices& notices);

} // namespace plumb

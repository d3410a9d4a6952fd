#pragma once

#include "core/text/delimited.h"
#include "core/text/number.h"
#include "core/text/written_date.h"

#include <map>

namespace plumb {

/// A rate as it was written.
struct WrittenRate {
    double years;
    Quantity rate;
    int line;
    size_t column;
};

struct WrittenCurve {
    /// The first of the month, in a monthly table.
    std::optional<Date> date;
    std::vector<WrittenRate> rates;
};

struct WrittenTable {
    /// Those that hold any rate, oldest first.
    std::vector<WrittenCurve> curves;
    bool monthly = false;
    /// The labels of the tenors, by years.
    std::map<double, std::string> labels;
};

/// Finds the tenors and rates in two columns or two rows, under a header over dated rows, or as ten bare
/// rates. `european` says that the text has semicolons, where 01/02/2024 cannot be taken for an American
/// date.
WrittenTable readCurveLayout(std::vector<Row> rows, const std::string& place, std::optional<DateOrder> order,
                             bool european, Notices& notices);

/// Years, from "3M", "3 Mo", "20-year", "DGS20", "BC_20YEAR" or "RIFLGFCY20_N.B". A bare number is not a
/// tenor.
std::optional<double> parseTenor(std::string_view label);

} // namespace plumb

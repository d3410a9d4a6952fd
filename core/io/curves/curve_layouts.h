#pragma once

#include "core/files/delimited.h"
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
    /// The first day of its period, if it has one.
    std::optional<Date> date;
    std::vector<WrittenRate> rates;
};

struct WrittenTable {
    /// Those that hold any rate, oldest first.
    std::vector<WrittenCurve> curves;
    /// The months that each curve stands for; 0 for one day.
    int period = 0;
    /// The labels of the tenors, by years.
    std::map<double, std::string> labels;
};

/// Finds the tenors and rates, with the tenors across or down and with or without dates, or as ten bare
/// rates. `european` says that the text has semicolons, where 01/02/2024 cannot be taken for an American
/// date.
WrittenTable readCurveLayout(std::vector<Row> rows, const std::string& place, std::optional<DateOrder> order,
                             bool european, Notices& notices);

} // namespace plumb

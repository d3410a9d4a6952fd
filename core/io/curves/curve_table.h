#pragma once

#include "core/compute/shared.h"
#include "core/market/start.h"
#include "core/text/number.h"
#include "core/text/written_date.h"

#include <filesystem>

namespace plumb {

/// What the user says of a table that could be read in two ways.
struct CurveReading {
    /// Percent or Number (decimals), for numbers that carry no sign of their own.
    std::optional<Unit> units;
    std::optional<DateOrder> dateOrder;
    /// Of a workbook. If empty, the first that holds a curve.
    std::string sheet;
};

/// One curve, or a curve for each of many days or months.
struct CurveTable {
    struct Entry {
        std::optional<Date> date;
        Quotes quotes;
        int line = 0;
    };

    std::string place;
    /// Oldest first, and never none. A period's date is its last day.
    std::vector<Entry> entries;
    /// The months that each entry stands for; 0 for one day.
    int period = 0;
    std::map<double, std::string> labels;
};

/// This is the reason that a run gives for refusing an undated curve.
inline constexpr const char* kUndatedCurve =
    "the curve has no date. The date sets the mean reversion point and the history that a model uses, so "
    "give the date of this curve.";

// These say in `notices` whatever they had to assume, and throw InputError.

/// Delimited text, or Treasury's XML.
CurveTable readCurveText(std::string_view text, const std::string& place, const CurveReading& reading,
                         Notices& notices);
/// The same, or an Excel workbook.
CurveTable readCurveFile(const std::filesystem::path& path, const CurveReading& reading, Notices& notices);

/// The curve of the date, or of the last business day before it; without a date, the latest. A curve that has
/// no date takes the one that is wanted. If none is, its source is Undated, and no model may run from it.
Start startFrom(const CurveTable& table, std::optional<Date> wanted, Notices& notices);

/// Adds the averages of the table's whole months that follow on from the history's last. Returns how many.
int extendHistory(Shared<History>& history, const CurveTable& table, Notices& notices);
/// The same for tables that the user gave for the purpose, in any order. Months that the history has already
/// stay as they are, with a notice. Throws InputError for a table that a gap keeps out.
void addHistories(Shared<History>& history, std::vector<CurveTable> tables, Notices& notices);

} // namespace plumb

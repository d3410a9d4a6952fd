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
};

/// One curve, or a curve for each of many days or months.
struct CurveTable {
    struct Entry {
        std::optional<Date> date;
        Quotes quotes;
    };

    std::string place;
    /// Oldest first, and never none. A month's date is its last day.
    std::vector<Entry> entries;
    bool monthly = false;
    std::map<double, std::string> labels;
};

// These say in `notices` whatever they had to assume, and throw InputError.

/// Delimited text, or Treasury's XML.
CurveTable readCurveText(std::string_view text, const std::string& place, const CurveReading& reading,
                         Notices& notices);
/// The same, or an Excel workbook.
CurveTable readCurveFile(const std::filesystem::path& path, const CurveReading& reading, Notices& notices);

/// The curve of the date, or of the last business day before it; without a date, the latest. A curve that has
/// no date takes the one that is wanted, or else `undatedAs`.
Start startFrom(const CurveTable& table, std::optional<Date> wanted, Date undatedAs, Notices& notices);

/// Adds the averages of the table's whole months that follow on from the history's last. Returns how many.
int extendHistory(Shared<History>& history, const CurveTable& table, Notices& notices);

} // namespace plumb

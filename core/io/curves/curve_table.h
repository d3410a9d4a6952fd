// Reads Treasury par yield curves from files, to start a run or to extend the history of yields.
#pragma once

#include "core/compute/shared.h"
#include "core/io/tables/mapped_table.h"
#include "core/market/start.h"

namespace plumb {

/// One curve, or a curve for each of many days or months.
struct CurveTable {
    struct Entry {
        std::optional<Date> date;
        Quotes quotes;
        int line = 0;
    };

    std::string place;
    /// At least one entry, oldest first. A monthly, quarterly or annual entry has the last day of its period.
    std::vector<Entry> entries;
    /// The number of months that each entry covers, or 0 for daily curves.
    int period = 0;
    /// The label of each tenor as the file gives it, by years.
    std::map<double, std::string> labels;
};

inline constexpr const char* kUndatedCurveMessage =
    "the curve has no date. The date sets the mean reversion point and the history that a model uses, so "
    "give the date of this curve.";

// The functions below report their assumptions in `notices`, and throw InputError for unusable input.

/// Parses delimited text or the Treasury's XML. `place` names the text in messages.
CurveTable readCurveText(std::string_view text, const std::string& place, const TableChoices& options,
                         Notices& notices);
/// Reads a file of delimited text, the Treasury's XML, or an Excel workbook.
CurveTable readCurveFile(const std::filesystem::path& path, const TableChoices& options, Notices& notices);

/// Returns the curve of `wanted` (or its period, or the last business day before it), and throws if the table
/// lacks that curve or its 1Y or 20Y. Without `wanted`, returns the latest. An undated curve takes the wanted
/// date; without one, its source is Undated and no model may run from it.
Start startFromTable(const CurveTable& table, std::optional<Date> wanted, Notices& notices);

/// Appends the averages of the table's complete months that directly follow the history, and returns how
/// many. A null `history` stands for the bundled one.
int extendHistory(Shared<History>& history, const CurveTable& table, Notices& notices);
/// Extends the history with each table, in date order. Months that it already has are kept, with a notice.
/// Throws InputError for a table that neither overlaps the history nor adds a month to it.
void addHistories(Shared<History>& history, std::vector<CurveTable> tables, Notices& notices);

} // namespace plumb

// Parses and orders the dates in a file of yield curves.
#pragma once

#include "core/io/curves/curve_layouts.h"

#include <span>

namespace plumb {

/// A date and the cell that it came from. The row must outlive this.
struct DateCell {
    WrittenDate date;
    const Row* row;
    size_t column;

    const std::string& text() const { return row->at(column); }
};

/// Parses the dates of one file, using the same order of day and month for all of them.
struct CurveDateParser {
    const std::string& place;
    std::optional<DateOrder> order;
    /// True if the file is delimited by semicolons, so that its dates cannot be assumed to be American.
    bool european;
    Notices& notices;

    /// Sets `order`, if unset, from a day over 12. Failing that, dotted dates are day first, and others month
    /// first if `american` and not `european`, with a notice. Throws InputError if a date stays ambiguous.
    void inferOrder(const std::vector<DateCell>& days, bool american);
    /// Returns the date, read in `order` or else month first. Throws InputError if there is no such day.
    Date resolveDate(const DateCell& day) const;
    /// Returns the date in titles such as "As of, 9/30/2008", and may set `order`. Returns nothing if there
    /// is not exactly one date, or, with a notice, if it is ambiguous or invalid.
    std::optional<Date> findTitleDate(std::span<const Row> titles);
};

/// Returns the full date, with a day, at the end of the text, if there is one.
std::optional<WrittenDate> parseTrailingDate(std::string_view text);

/// Drops empty curves, sorts the rest by date and sets `table.period`. Throws InputError if a date repeats.
void sortByDate(RawCurveTable& table, const std::vector<DateCell>& days, const std::string& place);

} // namespace plumb

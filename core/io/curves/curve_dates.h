#pragma once

#include "core/io/curves/curve_layouts.h"

#include <span>

namespace plumb {

struct DateCell {
    WrittenDate date;
    const Row* row;
    size_t column;

    const std::string& text() const { return row->at(column); }
};

/// Reads the dates of one file's curves, all in one order of day and month.
struct CurveDates {
    const std::string& place;
    std::optional<DateOrder> order;
    bool european;
    Notices& notices;

    void settleOrder(const std::vector<DateCell>& days, bool american);
    Date dateIn(const DateCell& day) const;
    /// The one date among the titles and notes, as in "As of, 9/30/2008" or "Curve at 2008-09-30".
    std::optional<Date> dateAmong(std::span<const Row> titles);
};

/// The day that a text ends with, if any.
std::optional<WrittenDate> dayEnding(std::string_view text);

/// Drops the curves without rates, puts the rest in order, and refuses a date that has two.
void sortByDate(WrittenTable& table, const std::vector<DateCell>& days, const std::string& place);

} // namespace plumb

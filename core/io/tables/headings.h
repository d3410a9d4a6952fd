// Reads what a table's headings and labels say: tenors, times, units of time and names.
#pragma once

#include "core/files/delimited.h"
#include "core/text/written_date.h"

#include <span>

namespace plumb {

/// A header is looked for in this many rows.
inline constexpr size_t kMaxTitleRows = 100;

using CellTest = std::function<bool(const std::string&)>;

/// Returns whether the cell is a number, with either decimal mark and perhaps a unit such as "%".
bool isNumber(const std::string& cell);
/// Returns whether the label could give a time, because it is a date or `numberInLabel` accepts it.
bool isTimeLabel(const std::string& label);
/// Returns whether the row only gives units, as in "-, %, USD".
bool isUnitsRow(const Row& row);

size_t countNumbers(const Row& row);
size_t countFilled(const Row& row);
size_t firstFilledColumn(const Row& row);
/// Returns the number in a label such as "12", "t12" or "Month 12", or nothing if any text follows it.
std::optional<double> numberInLabel(std::string_view label);
/// Returns the tenor in years of a label such as "3M", "3 Mo", "20-year" or "CMT_1Y". A bare number is not a
/// tenor.
std::optional<double> parseTenor(std::string_view label);
/// Returns whether two names are equal after `normalizedName`.
bool sameName(std::string_view first, std::string_view second);
/// Returns the name in lower case, without spaces or any of the characters _ - / #.
std::string normalizedName(std::string_view name);

/// Returns whether the whole heading is in the list of that name under [headings] in data/headings.toml.
bool isHeadedAs(std::string_view heading, std::string_view list);
/// Returns whether the heading has a word from the list of that name under [words] in data/headings.toml.
bool hasWordOf(std::string_view heading, std::string_view list);

/// Returns whether the whole heading is a word for a scenario, such as "Path" or "Scenario no.", with or
/// without a number.
bool isScenarioHeading(std::string_view heading);
/// Returns whether the heading names a time, as "t", "Month", "Period" and "Date" do.
bool isTimeHeading(std::string_view heading);
/// Returns the months in the time unit that a heading or label names (3 for "Quarter"), or else 0.
int monthsInNamedUnit(std::string_view heading);

/// Returns whether the cells after any leading words count in equal steps: 0, 1, 2 or Month 3, Month 6.
bool isCountingSequence(std::span<const std::string> cells);

/// Returns the index of the first cell that satisfies the predicate, or the number of cells if none does.
size_t findColumn(const Row& row, const CellTest& predicate);

/// The start of a table: its titles, its header, and enough data rows to infer what the columns hold.
struct TableHead {
    std::vector<Row> titles;
    /// The header row, which has no cells if the table has no header.
    Row header;
    std::vector<Row> rows;

    std::vector<std::string> column(size_t index) const;
    /// Returns whether any cell of the column, or of all the data rows, passes the test.
    bool anyCell(size_t index, const CellTest& test) const;
    bool anyCell(const CellTest& test) const;
    /// Returns whether the column has some text and no numbers.
    bool isTextColumn(size_t index) const;
    /// Adds a notice that says which lines were treated as titles, if any were.
    void noteTitles(const std::string& place, Notices& notices) const;
};

/// Throws InputError if the row has fewer than `width` columns, or a nonempty cell beyond them.
void checkWidth(const Row& row, size_t width, const std::string& place);

/// Parses the labels of a table's time axis, which are step counts, calendar years or dates.
class TimeLabels {
public:
    /// Infers the kind of label from `sample`, and the order of day and month unless it is `stated`.
    TimeLabels(std::span<const std::string> sample, std::optional<DateOrder> stated);

    bool areDates() const { return m_order.has_value(); }
    /// Returns whether the labels are dates or calendar years, rather than offsets from the start.
    bool areCalendarTimes() const { return areDates() || m_years; }
    /// Returns the months in one unit of `numberOf`: 1 for dates, 12 for calendar years, and otherwise 0.
    int monthsPerUnit() const { return areDates() ? 1 : m_years ? 12 : 0; }
    /// Returns the number in the label or, for a date, the months since January of year 0.
    std::optional<double> numberOf(const std::string& label) const;
    /// Returns the label's date, if the labels are dates. A month without a day gives its last day.
    std::optional<Date> dateOf(const std::string& label) const;

private:
    std::optional<DateOrder> m_order;
    bool m_years = false;
    /// True if the first date is after 1999, so that a later "54" means 2054.
    bool m_thisCentury = false;
};

} // namespace plumb

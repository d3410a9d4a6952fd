// Distinguishes a table's titles, headings and labels from its data, for curves, scenarios and shocks.
#pragma once

#include "core/files/delimited.h"
#include "core/text/written_date.h"

#include <span>

namespace plumb {

/// Returns whether the cell is a number, with either decimal mark and perhaps a unit such as "%".
bool isNumber(const std::string& cell);
/// Returns whether the label could give a time, because it is a date or `numberInLabel` accepts it.
bool isTimeLabel(const std::string& label);
bool isTenorLabel(const std::string& label);
bool startsWithAny(const std::string& name, std::initializer_list<std::string_view> starts);
size_t countNumbers(const Row& row);
/// Returns the number in a label such as "12", "t12" or "Month 12", or nothing if any text follows it.
std::optional<double> numberInLabel(std::string_view label);
/// Returns the tenor in years of a label such as "3M", "3 Mo", "20-year", "CMT_1Y", "DGS20", "BC_20YEAR" or
/// "RIFLGFCY20_N.B". A bare number is not a tenor.
std::optional<double> parseTenor(std::string_view label);
/// Returns whether two names are equal after `normalizedName`.
bool sameName(std::string_view first, std::string_view second);
/// Returns the name in lower case, without spaces or any of the characters _ - / #.
std::string normalizedName(std::string_view name);

/// Returns whether one of the lowercase `words` is a word of the heading. Only a to z count as letters.
bool hasWord(std::string_view heading, std::initializer_list<std::string_view> words);

/// Returns whether the heading starts with "scen", "path", "trial", "sim" or "iter", in any letter case.
bool isScenarioHeading(std::string_view heading);
/// Returns whether the heading names a time, as "t", "Month", "Period" and "Date" do.
bool isTimeHeading(std::string_view heading);
/// Returns the months in the time unit that a heading or label names (3 for "Quarter"), or else 0.
int monthsInNamedUnit(std::string_view heading);

/// Returns whether the cells after any leading words count in equal steps: 0, 1, 2 or Month 3, Month 6.
bool isCountingSequence(std::span<const std::string> cells);

/// Returns the index of the first cell that satisfies the predicate, or the number of cells if none does.
size_t findColumn(const Row& row, const std::function<bool(const std::string&)>& predicate);

/// The start of a table: its titles, its header, and enough data rows to infer what the columns hold.
struct TableHead {
    std::vector<Row> titles;
    /// The header row, which has no cells if the table has no header.
    Row header;
    std::vector<Row> rows;

    std::vector<std::string> column(size_t index) const;
    /// Returns whether the column has some text and no numbers.
    bool isTextColumn(size_t index) const;
    /// Adds a notice that says which lines were treated as titles, if any were.
    void noteTitles(const std::string& place, Notices& notices) const;
};

/// Throws InputError if the row has fewer than `width` columns, or a nonempty cell beyond them.
void checkWidth(const Row& row, size_t width, const std::string& place);

/// Splits rows into titles, a header and data, judging by their widths and contents.
TableHead splitHead(std::vector<Row> rows);
/// Consumes and splits rows until it has at least `maxCells` cells and 40 rows, or the text ends.
TableHead readHead(DelimitedReader& reader, size_t maxCells);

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

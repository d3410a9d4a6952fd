#pragma once

#include "core/files/delimited.h"
#include "core/text/written_date.h"

namespace plumb {

// Tells a table's labels from its figures, for curves, scenarios and shocks alike.

bool isNumber(const std::string& cell);
/// The number at the end of "12", "t12" or "Month 12".
std::optional<double> numberInLabel(std::string_view label);
/// Whatever their letter case and blanks.
bool sameName(std::string_view first, std::string_view second);
/// In lower case, with letters and digits alone.
std::string normalizedName(std::string_view name);

/// Whether any of these, in lower case, is a whole word of the heading.
bool hasWord(std::string_view heading, std::initializer_list<std::string_view> words);

bool namesScenario(std::string_view heading);
bool namesTime(std::string_view heading);
/// The months in the unit that a heading or a label names, or else 0.
int monthsInUnitOf(std::string_view heading);

/// Whether the cells, after any first that is a word, number their columns: 0, 1, 2 or Month 3, Month 6.
bool countsAlong(std::span<const std::string> cells);

/// What stands above a table's figures, and enough of those to judge the columns by.
struct TableHead {
    std::vector<Row> titles;
    /// Without cells if there is none.
    Row header;
    std::vector<Row> rows;

    /// Its cells in the rows.
    std::vector<std::string> column(size_t index) const;
    /// Whether the column holds words, and never a number.
    bool holdsWords(size_t index) const;
    void noteTitles(const std::string& place, Notices& notices) const;
};

/// Throws InputError for a row that is cut off, or has cells past the width.
void checkWidth(const Row& row, size_t width, const std::string& place);

TableHead headOf(std::vector<Row> rows);
/// From the table's start, up to about so many cells. The reader goes on after those.
TableHead readHead(DelimitedReader& reader, size_t mostCells);

/// The labels along a table's time: counts, calendar years or dates.
class TimeLabels {
public:
    TimeLabels(std::span<const std::string> sample, std::optional<DateOrder> stated);

    bool areDates() const { return m_order.has_value(); }
    /// Whether they count from the year 0, and not from the start.
    bool areOnTheCalendar() const { return areDates() || m_years; }
    /// The months in one of their units if they tell it themselves, or else 0.
    int monthsPerUnit() const { return areDates() ? 1 : m_years ? 12 : 0; }
    /// A date's is its month.
    std::optional<double> numberOf(const std::string& label) const;
    std::optional<Date> dateOf(const std::string& label) const;

private:
    std::optional<DateOrder> m_order;
    bool m_years = false;
    /// Whether the first date is after 1999, so that a later "54" is 2054.
    bool m_thisCentury = false;
};

} // namespace plumb

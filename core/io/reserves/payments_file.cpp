// Reads a schedule of payments, and adds them up by projection year.
#include "core/io/reserves/reserve_files.h"
#include "core/scenarios/simulation.h"
#include "core/text/pattern.h"
#include "core/text/words.h"

#include <set>

namespace plumb {
namespace {

/// Returns the months from the start to the payment, rounded up.
int monthOfPayment(const MappedTable& table, const Row& row, size_t column, std::optional<Date> start) {
    const auto groups = matchGroups(
        row.at(column),
        R"((?:(?:year|yr|month|quarter|period|[ymqt]|[cf]y(?= ?\d{4})) ?)?(-?\d{1,4})(?:[.,]0+)?)");
    if (table.monthsPerUnit > 0 && groups.empty())
        table.fail(
            ErrorCode::NotAnInteger, row, column,
            "{} is not a time. Write a count from the start such as 3, a year such as 2027, or a date.",
            inQuotes(row.at(column)));
    const std::optional<int> number =
        table.monthsPerUnit > 0 ? std::optional(std::stoi(groups[1])) : std::nullopt;
    if (number && (table.monthsPerUnit < 12 || *number < 1900))
        return *number * table.monthsPerUnit;
    const Date date = number ? std::chrono::year(*number) / 12 / 31 : table.date(row, column);
    if (!start)
        throw InputError(ErrorCode::MissingValue, table.location(row, column),
                         "dated payments are counted from the start, which has no date. Give it one.",
                         UserOption::StartDate);
    // A start on the last business day of a month stands for that month's end.
    const bool isLaterInMonth = date.day() > start->day() && start->day() < std::chrono::day(26);
    return static_cast<int>((monthOf(date) - monthOf(*start)).count()) + (isLaterInMonth ? 1 : 0);
}

} // namespace

std::vector<double> readPayments(const MappedTable& table, std::optional<Date> start, Notices& notices) {
    table.beginReading(notices);
    const size_t amounts = table.columnWith(ColumnRole::Payment).value();
    const std::optional<size_t> times = table.columnWith(ColumnRole::Time);
    std::map<int, double> byYear;
    std::set<std::string> seen;
    bool withinYears = false;
    for (int count = 0; const Row& row : table.rows) {
        // A blank line may or may not stand for a period without a payment.
        if (!times && row.line != table.rows[0].line + count)
            table.fail(ErrorCode::MissingValue, Row{table.rows[0].line + count}, amounts,
                       "this cell is empty. Write 0 for a period without a payment, or remove it.");
        const int month = times ? monthOfPayment(table, row, *times, start) : ++count * table.monthsPerUnit;
        if (month < 1 || month > 12 * kMaxYears)
            table.fail(ErrorCode::OutOfRange, row, times.value_or(amounts),
                       "a payment must come after the start, and within {} years of it. Year 1 is the first "
                       "year end.",
                       kMaxYears);
        if (times && !seen.insert(row.at(*times)).second)
            table.fail(ErrorCode::Duplicate, row, *times,
                       "{} comes twice. Give each row its own time, or choose a column that does.",
                       inQuotes(row.at(*times)));
        byYear[(month + 11) / 12] += table.value(row, amounts);
        withinYears = withinYears || month % 12 != 0;
    }
    std::vector<double> payments;
    std::vector<int> unlisted;
    for (int year = 1, last = byYear.rbegin()->first; year <= last; ++year) {
        if (!byYear.contains(year))
            unlisted.push_back(year);
        payments.push_back(byYear[year]);
    }
    if (start && times &&
        (table.monthsPerUnit == 0 ||
         (table.monthsPerUnit == 12 && numberInLabel(table.rows[0].at(*times)) >= 1900)))
        addNotice(notices,
                  "Year 1 of {} is the year that follows {}. Load the file again if you change the start.",
                  table.place, formatDate(*start));
    if (withinYears)
        notices.push_back("The payments of " + table.place +
                          " within each projection year were added up, and are made at its end.");
    if (!unlisted.empty())
        addNotice(notices, "{} lists no payment in these years, so none is made: {}.", table.place,
                  joinFirstRanges(unlisted));
    return payments;
}

} // namespace plumb

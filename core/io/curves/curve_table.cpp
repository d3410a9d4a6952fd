#include "core/io/curves/curve_table.h"

#include "core/io/proposals/propose_mapping.h"
#include "core/market/calendar.h"
#include "core/market/daily_yields.h"
#include "core/market/plausibility.h"
#include "core/text/words.h"

#include <cmath>

namespace plumb {
namespace {

/// Returns the months that each entry covers. FRED dates a month, a quarter or a year by its first day.
int periodOf(const std::vector<CurveTable::Entry>& entries) {
    for (const unsigned period : {12U, 3U, 1U})
        if (entries.size() > 1 && std::ranges::all_of(entries, [period](const CurveTable::Entry& entry) {
                return entry.date.value().day() == std::chrono::day(1) &&
                       (static_cast<unsigned>(entry.date.value().month()) - 1) % period == 0;
            }))
            return static_cast<int>(period);
    return 0;
}

/// Refuses a row whose bare numbers seem to mix decimals with percent.
void checkOneUnit(const MappedTable& table, const Row& row, const Quotes& quotes, bool isDaily) {
    const double twenty = std::ranges::min_element(quotes, {}, [](const auto& quote) {
                              return std::abs(quote.first - 20);
                          })->second;
    const bool decimals = table.units == TableUnits::Ones;
    for (const auto& [column, years] : table.columnKeys) {
        const auto rate = parseCell(row.at(column));
        if (!rate || rate->unit)
            continue;
        // A short yield of 0.06% is plausible, but not a long one, or one with too many decimals.
        const double number = rate->number;
        const bool tooFine = std::abs(number * 1000 - std::round(number * 1000)) > 1e-6;
        const bool likeDecimal =
            number < 0.25 &&
            (years >= 10 || (twenty > 0.015 && number > twenty / 4 && (years > 3 || (tooFine && isDaily))));
        if (decimals ? std::abs(number) >= 0.25 : likeDecimal)
            table.fail(ErrorCode::WrongUnits, row, column,
                       "{} looks like {}, but the 20Y is {}. Write all rates one way, or state the units.",
                       number, decimals ? "a percentage" : "a decimal",
                       decimals ? "a decimal" : "in percent");
    }
}

Date endOfPeriod(Date date, int period) {
    if (period == 0)
        return date;
    const int month = static_cast<int>(static_cast<unsigned>(date.month()));
    return date.year() / ((month + period - 1) / period * period) / std::chrono::last;
}

/// Throws InputError for impossible rates, and adds a notice for unlikely ones.
void checkQuotes(const CurveTable& table, const CurveTable::Entry& entry, Notices& notices) {
    const auto problem = findImplausibleQuote(entry.quotes);
    if (!problem)
        return;
    const std::string place =
        table.entries.size() > 1 || entry.date ? formatLocation(table.place, entry.line) : table.place;
    if (problem->impossible)
        throw InputError(ErrorCode::ImplausibleValue, place, problem->why);
    notices.push_back(place + ": " + problem->why);
}

void noteFuture(const CurveTable& table, Date date, Notices& notices) {
    if (formatDate(date) > timestampNow())
        addNotice(
            notices,
            "{}: {} is after today. Is the year mistyped, or are the day and the month the other way round?",
            table.place, formatDate(date));
}

/// Returns a curve for each row that has a rate, and the row itself.
std::vector<std::pair<CurveTable::Entry, const Row*>> readEntries(const MappedTable& mapped) {
    const std::optional<size_t> dates = mapped.columnWith(ColumnRole::Time);
    std::vector<std::pair<CurveTable::Entry, const Row*>> entries;
    for (const Row& row : mapped.rows) {
        CurveTable::Entry entry{dates ? mapped.date(row, *dates) : mapped.titleDate};
        if (mapped.transposedLines.empty())
            checkWidth(row, mapped.header.cells.size(), mapped.place);
        for (const auto& [column, years] : mapped.columnKeys)
            if (!contains(std::array{"", "n/a", "#n/a", "na", "nd", ".", "-"}, lowerCase(row.at(column)))) {
                entry.line = entry.quotes.empty() ? mapped.lineOf(row, column) : entry.line;
                // Spreadsheets leave noise in the sixteenth digit.
                entry.quotes[years] = std::round(mapped.value(row, column) * 1e14) / 1e14;
            }
        if (!entry.quotes.empty())
            entries.emplace_back(std::move(entry), &row);
    }
    std::ranges::stable_sort(entries, {}, [](const auto& entry) { return entry.first.date; });
    return entries;
}

CurveTable readCurves(const auto& source, const TableChoices& options, Notices& notices) {
    const MappedTable mapped = proposeMapping(TableKind::Curves, source, options);
    mapped.beginReading(notices);
    CurveTable table{.place = mapped.place};
    for (const auto& [column, years] : mapped.columnKeys)
        if (!table.labels.emplace(years, mapped.header.at(column)).second)
            mapped.fail(ErrorCode::Duplicate, mapped.header, column, "{} is given twice. Keep one.",
                        inQuotes(mapped.header.at(column)));
    const auto entries = readEntries(mapped);
    if (entries.empty())
        throw InputError(ErrorCode::NoData, table.place,
                         "the tenors have no rates. Add at least the 1Y and the 20Y.");
    if (table.labels.begin()->first == 5 && entries.front().first.date)
        throw InputError(ErrorCode::WrongDataKind, table.place,
                         "the tenors start at 5 years, so these look like Treasury's real yields, not a par "
                         "yield curve. Download the daily par yield curve rates.");
    for (const auto& [entry, row] : entries) {
        if (!table.entries.empty() && table.entries.back().date == entry.date)
            throw InputError(ErrorCode::Duplicate, formatLocation(table.place, entry.line),
                             "{} is also on line {}. Keep one.", formatDate(entry.date.value()),
                             table.entries.back().line);
        table.entries.push_back(entry);
    }
    const auto dates = mapped.columnWith(ColumnRole::Time);
    table.period = dates && parseWrittenDate(entries.front().second->at(*dates)).value().monthOnly
                       ? 1
                       : periodOf(table.entries);
    for (CurveTable::Entry& entry : table.entries)
        entry.date = entry.date ? std::optional(endOfPeriod(*entry.date, table.period)) : std::nullopt;
    for (const auto& [entry, row] : entries)
        if (!options.units && mapped.units != TableUnits::BasisPoints)
            checkOneUnit(mapped, *row, entry.quotes, table.period == 0);
    if (options.units && std::ranges::all_of(mapped.columnKeys, [&](const auto& tenor) {
            return parseCell(entries.back().second->at(tenor.first))
                .value_or(Quantity{0, Unit::Percent})
                .unit.has_value();
        }))
        notices.push_back("The units were given, and had no effect: the rates of " + table.place +
                          " have their own.");
    return table;
}

const CurveTable::Entry& entryFor(const CurveTable& table, std::optional<Date> wanted, Notices& notices) {
    const CurveTable::Entry& latest = table.entries.back();
    if (!latest.date)
        return latest;
    if (!wanted) {
        addNotice(notices, "The curve is that of {}{}.", formatDate(*latest.date),
                  table.entries.size() > 1 ? ", the latest in the table" : "");
        return latest;
    }
    const Date day = endOfPeriod(*wanted, table.period);
    const auto after =
        std::ranges::upper_bound(table.entries, std::optional(day), {}, &CurveTable::Entry::date);
    if (after == table.entries.begin())
        throw InputError(
            ErrorCode::DateNotAvailable, table.place,
            "there are no rates for {}. The table runs from {} to {}. Choose another date, file or sheet.",
            formatDate(*wanted), formatDate(after->date.value()), formatDate(*latest.date));
    const Date before = std::prev(after)->date.value();
    const char* lead =
        after == table.entries.end() ? "The table ends on" : "The nearest earlier date in the table is";
    if (hasBusinessDayAfter(before, day))
        throw InputError(
            ErrorCode::DateNotAvailable, table.place,
            "there are no rates for {}. {} {}. Give a file that includes that date, or choose another date.",
            formatDate(*wanted), lead, formatDate(before));
    if (before != day)
        addNotice(notices, "{} has no rates. The start is the last business day before it, {}.",
                  formatDate(day), formatDate(before));
    return *std::prev(after);
}

/// Returns the month's average curve, or nothing unless the table has the whole month with its 1Y and 20Y.
std::optional<Curve> monthlyAverage(const CurveTable& table, Month month, Notices& notices) {
    const auto monthOfEntry = [](const CurveTable::Entry& entry) { return monthOf(entry.date.value()); };
    const auto days = std::ranges::lower_bound(table.entries, month, {}, monthOfEntry);
    const std::span<const CurveTable::Entry> entries(
        days, std::ranges::upper_bound(table.entries, month, {}, monthOfEntry));
    if (entries.empty() || table.period > 1 ||
        (table.period == 0 &&
         !isWholeMonth(entries.size(), entries.front().date.value(), entries.back().date.value())))
        return std::nullopt;
    for (const CurveTable::Entry& entry : entries)
        checkQuotes(table, entry, notices);
    std::map<double, std::pair<double, int>> sums;
    for (const CurveTable::Entry& entry : entries)
        for (const auto& [years, rate] : entry.quotes)
            sums[years] = {sums[years].first + rate, sums[years].second + 1};
    Quotes averages;
    for (const auto& [years, sum] : sums)
        averages[years] = sum.first / sum.second;
    if (!averages.contains(kTenorYears[kShort]) || !averages.contains(kTenorYears[kLong]))
        return std::nullopt;
    return interpolateCurve(averages);
}

} // namespace

CurveTable readCurveText(std::string_view text, const std::string& place, const TableChoices& options,
                         Notices& notices) {
    return readCurves(textInMemory(std::string(text), place), options, notices);
}

CurveTable readCurveFile(const std::filesystem::path& path, const TableChoices& options, Notices& notices) {
    return readCurves(path, options, notices);
}

Start startFromTable(const CurveTable& table, std::optional<Date> wanted, Notices& notices) {
    const CurveTable::Entry& entry = entryFor(table, wanted, notices);
    for (const Tenor required : {kShort, kLong})
        if (!entry.quotes.contains(kTenorYears.at(required)))
            throw InputError(ErrorCode::MissingValue, table.place,
                             "there is no {} rate{}. A par yield curve needs at least 1Y and 20Y; real "
                             "yields and bill rates will not do.",
                             kTenorNames.at(required), entry.date ? " for " + formatDate(*entry.date) : "");
    checkQuotes(table, entry, notices);
    Start start{.date = entry.date.value_or(wanted.value_or(defaultStart().date)),
                .source = entry.date || wanted ? StartSource::Typed : StartSource::Undated,
                .quoted = interpolateCurve(entry.quotes)};
    noteFuture(table, start.date, notices);
    std::vector<std::string> extra;
    for (const auto& [years, rate] : entry.quotes)
        if (years == 1.0 / 12)
            start.quotedOneMonth = rate;
        else if (!contains(kTenorYears, years))
            extra.push_back(table.labels.at(years));
    if (!extra.empty())
        notices.push_back("Not simulated, so used only to fill gaps: " + joinFirstFew(extra) + ".");
    if (table.period > 0)
        addNotice(notices, "The table is {}, so this is the curve of {} as a whole, not one day's.",
                  table.period == 1   ? "monthly"
                  : table.period == 3 ? "quarterly"
                                      : "annual",
                  table.period == 3 ? "the quarter to " + formatDate(start.date)
                                    : formatDate(start.date).substr(0, table.period == 1 ? 7 : 4));
    validate(start);
    return start;
}

int extendHistory(Shared<History>& history, const CurveTable& table, Notices& notices) {
    const History& before = history ? *history : bundledHistory();
    const Month next = before.last() + std::chrono::months(1);
    if (!table.entries.back().date || monthOf(*table.entries.back().date) < next)
        return 0;
    std::vector<Curve> added(addedMonths(before).begin(), addedMonths(before).end());
    Month month = next;
    for (; const auto average = monthlyAverage(table, month, notices); month += std::chrono::months(1)) {
        validate(Start{.date = month / std::chrono::last, .quoted = *average});
        if ((*average)[kShort] <= 0)
            throw InputError(
                ErrorCode::OutOfRange, table.place,
                "the 1Y averages zero or less in {}, which the history cannot hold. Leave that month out.",
                formatMonth(month));
        added.push_back(*average);
    }
    if (month > next) {
        addNotice(notices, "The history now goes on from {} to {}, with the monthly averages of {}.",
                  formatMonth(next), formatMonth(month - std::chrono::months(1)), table.place);
        noteFuture(table, (month - std::chrono::months(1)) / 1, notices);
        history = Shared(extendedHistory(added, before.lastBundled));
    }
    if (month < monthOf(*table.entries.back().date) && table.entries.size() > 1)
        addNotice(notices, "The table lacks all or part of {}, so its later months cannot join the history.",
                  formatMonth(month));
    return static_cast<int>((month - next).count());
}

void addHistories(Shared<History>& history, std::vector<CurveTable> tables, Notices& notices) {
    std::ranges::stable_sort(tables, {}, [](const CurveTable& table) { return table.entries.front().date; });
    for (const CurveTable& table : tables) {
        const Month last = (history ? *history : bundledHistory()).last();
        const std::optional<Date> first = table.entries.front().date;
        const bool overlaps = first && monthOf(*first) <= last;
        if (overlaps)
            addNotice(notices, "The history has the months to {} already, so those of {} were not used.",
                      formatMonth(last), table.place);
        if (extendHistory(history, table, notices) == 0 && !overlaps)
            throw InputError(
                ErrorCode::DateNotAvailable, table.place,
                "it adds nothing to the history, which ends in {}. Give a daily or monthly file that holds "
                "the whole of the month after that; month ends alone give no average.",
                formatMonth(last));
    }
}

} // namespace plumb

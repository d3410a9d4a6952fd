#include "core/io/curves/curve_table.h"

#include "core/files/text_file.h"
#include "core/io/curves/curve_layouts.h"
#include "core/io/tables/table_files.h"
#include "core/io/tables/xml_tables.h"
#include "core/market/calendar.h"
#include "core/market/daily_yields.h"
#include "core/market/plausibility.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace plumb {
namespace {

constexpr double kMaxDecimalRate = 0.25;

/// Returns the rate from which a curve's units are inferred: the 20Y, or the nearest to it.
const RawRate& referenceRate(const RawCurve& curve) {
    return *std::ranges::min_element(curve.rates, {},
                                     [](const RawRate& rate) { return std::abs(rate.years - 20); });
}

/// Infers the unit of the bare numbers from the latest 20Y rate.
Unit inferUnits(const RawCurveTable& table, const std::string& place, Notices& notices) {
    const Quantity& latest = referenceRate(table.curves.back()).rate;
    const bool decimals = !latest.unit && latest.number < kMaxDecimalRate;
    bool anyBare = false;
    for (const RawCurve& curve : table.curves) {
        const Quantity& twenty = referenceRate(curve).rate;
        for (const RawRate& raw : curve.rates) {
            const double number = raw.rate.number;
            if (raw.rate.unit)
                continue;
            anyBare = true;
            // A short yield of 0.06% is plausible, but not a long one, or one with too many decimals.
            const bool tooFine = std::abs(number * 1000 - std::round(number * 1000)) > 1e-6;
            const bool likeDecimal = number < kMaxDecimalRate &&
                                     (raw.years >= 10 || (twenty.value(Unit::Percent) > 0.015 &&
                                                          number > twenty.value(Unit::Percent) / 4 &&
                                                          (raw.years > 3 || (tooFine && table.period == 0))));
            if (decimals ? std::abs(number) >= kMaxDecimalRate : likeDecimal)
                throw InputError(
                    ErrorCode::WrongUnits, formatLocation(place, raw.line, raw.column),
                    fmt::format(
                        "{} looks like {}, but the 20Y is {}. Write all rates one way, or state the units.",
                        number, decimals ? "a percentage" : "a decimal",
                        decimals ? "a decimal" : "in percent"));
        }
    }
    if (anyBare)
        notices.emplace_back(decimals ? "The rates were read as decimals."
                                      : "The rates were read as percent.");
    return decimals ? Unit::Number : Unit::Percent;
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
        notices.push_back(fmt::format(
            "{}: {} is after today. Is the year mistyped, or are the day and the month the other way round?",
            table.place, formatDate(date)));
}

void notePeriod(const CurveTable& table, Date end, Notices& notices) {
    const auto note = [&](const char* frequency, const std::string& span) {
        notices.push_back(fmt::format(
            "The table is {}, so this is the curve of {} as a whole, not one day's.", frequency, span));
    };
    if (table.period == 1)
        note("monthly", formatMonth(monthOf(end)));
    else if (table.period == 3)
        note("quarterly", "the quarter to " + formatDate(end));
    else if (table.period == 12)
        note("annual", formatDate(end).substr(0, 4));
}

CurveTable buildCurveTable(std::vector<Row> rows, const std::string& place, const CurveReadOptions& options,
                           bool european, Notices& notices) {
    const RawCurveTable raw = readCurveLayout(std::move(rows), place, options.dateOrder, european, notices);
    if (raw.curves.empty() || raw.curves.front().rates.empty())
        throw InputError(ErrorCode::NoData, place, kNoParYieldsMessage);
    if (!raw.labels.empty() && raw.labels.begin()->first == 5 && raw.curves.front().date)
        throw InputError(ErrorCode::WrongDataKind, place,
                         "the tenors start at 5 years, so these look like Treasury's real yields, not a par "
                         "yield curve. Download the daily par yield curve rates.");
    const Unit units = options.units ? *options.units : inferUnits(raw, place, notices);
    const auto allHaveUnits = [](const RawCurve& curve) {
        return std::ranges::all_of(curve.rates,
                                   [](const RawRate& each) { return each.rate.unit.has_value(); });
    };
    if (options.units && std::ranges::all_of(raw.curves, allHaveUnits))
        notices.push_back("The units were given, and had no effect: the rates of " + place +
                          " have their own.");
    CurveTable table{.place = place, .period = raw.period, .labels = raw.labels};
    for (const RawCurve& curve : raw.curves) {
        CurveTable::Entry& entry = table.entries.emplace_back();
        entry.date = curve.date ? std::optional(endOfPeriod(*curve.date, raw.period)) : std::nullopt;
        entry.line = curve.rates.front().line;
        // Spreadsheets leave noise in the sixteenth digit.
        for (const RawRate& rate : curve.rates)
            entry.quotes[rate.years] = std::round(rate.rate.value(units) * 1e14) / 1e14;
    }
    return table;
}

const CurveTable::Entry& entryFor(const CurveTable& table, std::optional<Date> wanted, Notices& notices) {
    const CurveTable::Entry& latest = table.entries.back();
    if (!latest.date)
        return latest;
    if (!wanted) {
        notices.push_back(fmt::format("The curve is that of {}{}.", formatDate(*latest.date),
                                      table.entries.size() > 1 ? ", the latest in the table" : ""));
        return latest;
    }
    const Date day = endOfPeriod(*wanted, table.period);
    const auto after =
        std::ranges::upper_bound(table.entries, std::optional(day), {}, &CurveTable::Entry::date);
    if (after == table.entries.begin())
        throw InputError(
            ErrorCode::DateNotAvailable, table.place,
            fmt::format("there are no rates for {}. The table runs from {} to {}. Choose another "
                        "date, file or sheet.",
                        formatDate(*wanted), formatDate(after->date.value()), formatDate(*latest.date)));
    const Date before = std::prev(after)->date.value();
    const char* lead =
        after == table.entries.end() ? "The table ends on" : "The nearest earlier date in the table is";
    if (hasBusinessDayAfter(before, day))
        throw InputError(ErrorCode::DateNotAvailable, table.place,
                         fmt::format("there are no rates for {}. {} {}. Give a file that includes that date, "
                                     "or choose another date.",
                                     formatDate(*wanted), lead, formatDate(before)));
    if (before != day)
        notices.push_back(fmt::format("{} has no rates. The start is the last business day before it, {}.",
                                      formatDate(day), formatDate(before)));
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

CurveTable readCurveText(std::string_view text, const std::string& place, const CurveReadOptions& options,
                         Notices& notices) {
    if (trimmed(text).starts_with('<'))
        return buildCurveTable(readTreasuryXml(std::string(text), place), place, options, false, notices);
    DelimitedReader reader(openBytes(text, place));
    std::vector<Row> rows = readAllRows(reader);
    return buildCurveTable(std::move(rows), place, options, reader.delimiter() == ';', notices);
}

CurveTable readCurveFile(const std::filesystem::path& path, const CurveReadOptions& options,
                         Notices& notices) {
    const std::vector<TableFile> sheets = listTables(path, options.sheet);
    const auto readSheet = [&](const TableFile& sheet, Notices& sheetNotices) {
        const ByteSource source = sheet.open();
        CurveTable table =
            readCurveText(decodeText(readAll(source, kTableFileLimitMb), source.place, &sheetNotices),
                          source.place, options, sheetNotices);
        if (sheets.size() > 1 && !table.labels.empty() && !table.labels.contains(kTenorYears[kLong]))
            throw InputError(
                ErrorCode::MissingValue, source.place,
                "there is no 20Y rate on this sheet. A par yield curve needs at least 1Y and 20Y.");
        return table;
    };
    return readFirstValidSheet(sheets, readSheet, notices);
}

Start startFromTable(const CurveTable& table, std::optional<Date> wanted, Notices& notices) {
    const CurveTable::Entry& entry = entryFor(table, wanted, notices);
    for (const Tenor required : {kShort, kLong})
        if (!entry.quotes.contains(kTenorYears.at(required)))
            throw InputError(ErrorCode::MissingValue, table.place,
                             fmt::format("there is no {} rate{}. A par yield curve needs at least 1Y and "
                                         "20Y; real yields and bill rates will not do.",
                                         kTenorNames.at(required),
                                         entry.date ? " for " + formatDate(*entry.date) : ""));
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
    notePeriod(table, start.date, notices);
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
            throw InputError(ErrorCode::OutOfRange, table.place,
                             fmt::format("the 1Y averages zero or less in {}, which the history "
                                         "cannot hold. Leave that month out.",
                                         formatMonth(month)));
        added.push_back(*average);
    }
    if (month > next) {
        notices.push_back(
            fmt::format("The history now goes on from {} to {}, with the monthly averages of {}.",
                        formatMonth(next), formatMonth(month - std::chrono::months(1)), table.place));
        noteFuture(table, (month - std::chrono::months(1)) / 1, notices);
        history = Shared(extendedHistory(added, before.lastBundled));
    }
    if (month < monthOf(*table.entries.back().date) && table.entries.size() > 1)
        notices.push_back(
            fmt::format("The table lacks all or part of {}, so its later months cannot join the history.",
                        formatMonth(month)));
    return static_cast<int>((month - next).count());
}

void addHistories(Shared<History>& history, std::vector<CurveTable> tables, Notices& notices) {
    std::ranges::stable_sort(tables, {}, [](const CurveTable& table) { return table.entries.front().date; });
    for (const CurveTable& table : tables) {
        const Month last = (history ? *history : bundledHistory()).last();
        const std::optional<Date> first = table.entries.front().date;
        const bool overlaps = first && monthOf(*first) <= last;
        if (overlaps)
            notices.push_back(
                fmt::format("The history has the months to {} already, so those of {} were not used.",
                            formatMonth(last), table.place));
        if (extendHistory(history, table, notices) == 0 && !overlaps)
            throw InputError(ErrorCode::DateNotAvailable, table.place,
                             fmt::format("it adds nothing to the history, which ends in {}. Give a daily or "
                                         "monthly file that holds the whole of the month after that; month "
                                         "ends alone give no average.",
                                         formatMonth(last)));
    }
}

} // namespace plumb

#include "core/market/history.h"

#include "core/compute/hash.h"
#include "core/files/bundled.h"
#include "core/files/delimited.h"
#include "core/market/daily_yields.h"
#include "core/text/number.h"

#include <fmt/format.h>

#include <algorithm>

namespace plumb {
namespace {

// The file's columns: month, the two bill discount rates, then the ten tenors.
constexpr size_t kFirstBillColumn = 1;
constexpr size_t kFirstTenorColumn = 3;

/// Converts the discount rate of a bill that matures in `days`, at most half a year, to a yield.
double bondEquivalentYield(double discountRate, int days) {
    return 365 * discountRate / (360 - days * discountRate);
}

std::optional<double> parseRate(const Row& row, size_t column) {
    if (column >= row.cells.size() || row.cells[column].empty())
        return std::nullopt;
    return parseQuantity(row.cells[column]).value().number / 100;
}

Curve parseCurve(const Row& row) {
    Quotes quotes;
    std::bitset<kTenorCount> missing;
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor) {
        const auto rate = parseRate(row, kFirstTenorColumn + tenor);
        missing[tenor] = !rate;
        if (rate)
            quotes[kTenorYears.at(tenor)] = *rate;
    }
    for (const Tenor bill : {k3M, k6M})
        if (const auto discount = parseRate(row, kFirstBillColumn + bill); discount && missing[bill])
            quotes[kTenorYears.at(bill)] = bondEquivalentYield(*discount, bill == k3M ? 91 : 182);
    // Treasury issued no 20-year bond from 1987 to 1993.
    if (missing[k20Y])
        quotes[kTenorYears[k20Y]] = (quotes.at(kTenorYears[k10Y]) + quotes.at(kTenorYears[k30Y])) / 2;

    Curve curve = interpolateCurve(quotes);
    curve.filled = missing;
    return curve;
}

History readBundledHistory() {
    const std::string path = "market/h15-monthly.csv";
    const std::vector<Row> rows = readDelimited(bundledText(path).value(), path);
    History history{.first = parseMonth(rows.at(1).cells.at(0)).value()};
    for (const Row& row : std::span(rows).subspan(1))
        history.curves.push_back(parseCurve(row));
    while (const auto average = monthlyAverageCurve(history.last() + std::chrono::months(1)))
        history.curves.push_back(*average);
    history.lastBundled = history.last();
    return history;
}

} // namespace

std::span<const Curve> History::through(Month month) const {
    const auto count = std::clamp<long long>((month - first).count() + 1, 0, std::ssize(curves));
    return std::span(curves).first(static_cast<size_t>(count));
}

const History& bundledHistory() {
    static const History history = readBundledHistory();
    return history;
}

History extendedHistory(std::span<const Curve> added, Month lastBundled) {
    History history = bundledHistory();
    history.curves.resize(history.through(lastBundled).size());
    history.lastBundled = history.last();
    for (const Curve& curve : added) {
        history.curves.push_back(curve);
        history.key = hashOf(fmt::format("{} {}", history.key, fmt::join(curve.yields, " ")));
    }
    return history;
}

std::span<const Curve> addedMonths(const History& history) {
    return std::span(history.curves).subspan(history.through(history.lastBundled).size());
}

History atMonthEnds(History history) {
    for (Month month = monthOf(firstBundledDay()); month <= history.lastBundled;
         month += std::chrono::months(1))
        if (const auto end = monthEndCurve(month))
            history.curves.at(static_cast<size_t>((month - history.first).count())) = *end;
    return history;
}

} // namespace plumb

#include "core/market/mean_reversion.h"

#include "core/files/bundled.h"
#include "core/files/delimited.h"
#include "core/text/algorithms.h"
#include "core/text/number.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace plumb {
namespace {

std::vector<double> latestLongRates(std::span<const Curve> curves, size_t months) {
    const auto longRate = [](const Curve& curve) { return curve[kLong]; };
    return transformed(curves.last(std::min(months, curves.size())), longRate);
}

double mean(const std::vector<double>& rates) {
    return std::accumulate(rates.begin(), rates.end(), 0.0) / static_cast<double>(rates.size());
}

double median(std::vector<double> rates) {
    std::ranges::sort(rates);
    return (rates[(rates.size() - 1) / 2] + rates[rates.size() / 2]) / 2;
}

/// Returns a tabulated point that the bundled history cannot give: VM-20's median uses month ends before
/// 1990.
std::optional<double> tabulatedPoint(ReversionFormula formula, int year) {
    const std::string path = "market/mean-reversion.csv";
    const size_t column = 1 + static_cast<size_t>(formula);
    for (const Row& row : readDelimited(bundledText(path).value(), path))
        if (row.cells[0] == std::to_string(year) && !row.cells.at(column).empty())
            return parseQuantity(row.cells[column]).value().value(Unit::Percent);
    return std::nullopt;
}

double computePoint(ReversionFormula formula, int year, const History& history, Notices& notices) {
    const Month december = std::chrono::year(year - 1) / std::chrono::December;
    if (december > history.last())
        throw InputError(ErrorCode::DateNotAvailable, "",
                         fmt::format("for a start in {} the formula needs the 20-year yield through {}, "
                                     "which Plumbline does not hold. Import a history file that goes on "
                                     "from {}, or type a value instead, such as 4.5%.",
                                     year, formatMonth(december), formatMonth(history.last())));
    const auto curves = history.through(december);
    if (curves.size() < 36)
        throw InputError(ErrorCode::DateNotAvailable, "",
                         fmt::format("the formula needs 36 months of history before {}, and there are {}. "
                                     "Type a value instead, such as 4.5%.",
                                     year, curves.size()));
    if (curves.size() < 600)
        notices.push_back(
            fmt::format("The mean reversion point uses the {} months of history that precede {}; "
                        "its formula asks for 600.",
                        curves.size(), year));

    const double longRun = median(latestLongRates(curves, 600));
    const double recent = mean(latestLongRates(curves, 36));
    if (formula == ReversionFormula::Academy2008)
        return 0.5 * (longRun - 0.0025) + 0.5 * recent;
    return 0.2 * longRun + 0.3 * mean(latestLongRates(curves, 120)) + 0.5 * recent;
}

// VM-20 specifies month ends, but through this month the averages give the prescribed points of the presets.
constexpr Month kLastOfH15 = std::chrono::year(2022) / std::chrono::September;

History historyFor(ReversionFormula formula, Month december, const History& history) {
    // A stored run's history may end before the months that its formula was given.
    const History& covering =
        december > history.last() && december <= bundledHistory().last() ? bundledHistory() : history;
    const bool byMonthEnds =
        formula == ReversionFormula::Vm20 && std::min(december, covering.lastBundled) > kLastOfH15;
    return byMonthEnds ? atMonthEnds(covering) : covering;
}

} // namespace

MeanReversionPoint meanReversionPoint(ReversionFormula formula, std::chrono::year startYear,
                                      const History& history, Notices& notices) {
    const int year = static_cast<int>(startYear);
    const Month december = (startYear - std::chrono::years(1)) / std::chrono::December;
    const bool imported = december > history.lastBundled && december <= history.last();
    const auto known = imported ? std::nullopt : tabulatedPoint(formula, year);
    if (imported)
        notices.push_back(
            fmt::format("The mean reversion point uses imported history through {}.", formatMonth(december)));
    const double unrounded =
        known ? *known : computePoint(formula, year, historyFor(formula, december, history), notices);
    // The nudge keeps a decimal tie, such as 3.625%, from falling just short in binary.
    return {unrounded, std::floor(unrounded * 400 + 0.5 + 1e-9) / 400};
}

} // namespace plumb

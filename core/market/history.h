#pragma once

#include "core/market/curve.h"
#include "core/text/date.h"

#include <span>
#include <vector>

namespace plumb {

/// Monthly average Treasury curves, with no month missing.
struct History {
    Month first;
    std::vector<Curve> curves;
    /// A hash of the months that a user has added to the bundled ones; empty if there are none.
    std::string key;
    /// The last of the bundled months. A stored run keeps to those that there were when it was made.
    Month lastBundled;

    Month last() const { return first + std::chrono::months(static_cast<int>(curves.size()) - 1); }
    /// The curves up to and including a month; none if it lies before the first.
    std::span<const Curve> through(Month month) const;
};

/// The Federal Reserve's H.15 averages, with their gaps filled and marked, and then the averages of
/// Treasury's daily yields to their last whole month.
const History& bundledHistory();

/// The bundled history as far as `lastBundled`, followed by these months.
History extendedHistory(std::span<const Curve> added, Month lastBundled = bundledHistory().last());
/// The months that follow the bundled ones.
std::span<const Curve> addedMonths(const History& history);

/// The same with the last day's curve in place of each month's average, where that day is bundled. Averages
/// move less from month to month than scenarios do.
History atMonthEnds(History history);

/// The yield of a bill of up to half a year that is quoted at a discount rate.
double bondEquivalentYield(double discountRate, int days);

} // namespace plumb

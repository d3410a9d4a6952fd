// The monthly history of the Treasury curve, as bundled and as extended by the user.
#pragma once

#include "core/market/curve.h"
#include "core/text/date.h"

#include <span>

namespace plumb {

/// Monthly average Treasury curves for consecutive months from `first`.
struct History {
    Month first;
    std::vector<Curve> curves;
    /// A hash of the months that the user has added to the bundled ones, or empty if there are none.
    std::string key;
    /// The last bundled month. A stored run uses only the months that were bundled when it was made.
    Month lastBundled;

    Month last() const { return first + std::chrono::months(static_cast<int>(curves.size()) - 1); }
    /// Returns the curves up to and including `month`, or none if it precedes `first`.
    std::span<const Curve> through(Month month) const;
};

/// Returns the Federal Reserve's H.15 monthly averages, with their gaps filled and marked, followed by the
/// averages of Treasury's daily yields through their last whole month.
const History& bundledHistory();

/// Returns the bundled history through `lastBundled`, followed by the `added` months.
History extendedHistory(std::span<const Curve> added, Month lastBundled = bundledHistory().last());
/// Returns the curves that follow the bundled ones, as a view into `history`.
std::span<const Curve> addedMonths(const History& history);

/// Returns the history with each month's average replaced by its month-end curve, where that is bundled.
/// Month ends are comparable with scenarios, whereas averages understate monthly changes.
History atMonthEnds(History history);

} // namespace plumb

#pragma once

#include "core/run/result.h"

namespace plumb {

/// What charts draw beside a result. It is quick to work out, so it is not stored.
struct Backdrop {
    /// The first few scenarios, by series, from month 0.
    std::map<std::string, std::vector<std::vector<double>>> samplePaths;
    /// By series: history's monthly averages, as years from the start against values.
    std::map<std::string, Exhibit::Trace> history;
    Month historyFirst;
    Month historyLast;
    ShapeShares historyShapes;
    Correlations historyCorrelations;

    std::string historyPeriod() const {
        return formatMonth(historyFirst) + " to " + formatMonth(historyLast);
    }
};

Backdrop backdropFor(const RunRequest& request);

} // namespace plumb

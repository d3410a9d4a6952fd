#pragma once

#include "core/compute/matrix.h"
#include "core/scenarios/scenario_set.h"
#include "core/stats/sample.h"

namespace plumb {

struct Correlations {
    std::vector<std::string> series;
    /// Undefined for a series that does not vary.
    Matrix matrix;
};

/// Of changes from step to step, or log returns for wealth factors, pooled over the scenarios and the given
/// months, which start from 1.
Correlations correlate(const ScenarioSet& set, const std::vector<std::string>& series, MonthRange months,
                       const Job& job);

} // namespace plumb

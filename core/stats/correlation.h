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

/// Works out `correlate` from slices of scenarios, which must come in order.
class CorrelationSums {
public:
    CorrelationSums(std::vector<std::string> series, MonthRange months, int step);

    void add(const std::vector<PathsPtr>& paths, const Job& job);
    Correlations correlations() const;

private:
    std::vector<std::string> m_series;
    std::vector<bool> m_wealth;
    int m_step;
    std::vector<int> m_months;
    /// A lower triangle by rows, for each month.
    std::vector<std::vector<double>> m_sums;
};

/// Of changes from step to step, or log returns for wealth factors, pooled over the scenarios and the given
/// months, which start from 1.
Correlations correlate(const ScenarioSet& set, const std::vector<std::string>& series, MonthRange months,
                       const Job& job);

} // namespace plumb

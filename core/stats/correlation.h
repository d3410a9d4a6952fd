// Correlation matrices of the changes in several series.
#pragma once

#include "core/compute/matrix.h"
#include "core/scenarios/scenario_set.h"
#include "core/stats/sample.h"

namespace plumb {

struct Correlations {
    std::vector<std::string> series;
    /// The rows and columns follow `series`, and are NaN for a series that does not vary.
    Matrix matrix;
};

/// Computes the same result as `correlate` from slices of scenarios, which must be added in order.
class CorrelationSums {
public:
    CorrelationSums(std::vector<std::string> series, MonthRange months, int step);

    /// Adds one slice. `paths` must hold the constructor's series in the same order.
    void add(const std::vector<PathsPtr>& paths, const Job& job);
    Correlations correlations() const;

private:
    std::vector<std::string> m_series;
    std::vector<bool> m_wealth;
    int m_step;
    std::vector<int> m_months;
    /// The sums of products for each month, as a lower triangle stored by rows.
    std::vector<std::vector<double>> m_sums;
};

/// Returns the correlations of step-to-step changes (log returns for wealth factors), pooled over all
/// scenarios and the given months, which must start at 1 or later.
Correlations correlate(const ScenarioSet& set, const std::vector<std::string>& series, MonthRange months,
                       const Job& job);

} // namespace plumb

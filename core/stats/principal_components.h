// The principal components of changes in the yield curve.
#pragma once

#include "core/stats/correlation.h"
#include "core/stats/estimate.h"

namespace plumb {

struct PrincipalComponent {
    /// The component's share of the total variance of the ten tenors' changes.
    double share;
    /// The unit eigenvector, by tenor. Its sign makes the 30Y's loading positive.
    std::vector<double> loadings;
};

/// The covariance of the ten par yields' changes from one step to the next, pooled over scenarios and months.
class CurveChanges {
public:
    /// The set must have all ten tenors, and `months` must start at 1 or later.
    CurveChanges(const ScenarioSet& set, MonthRange months, const Job& job);

    const Matrix& correlations() const { return m_correlations; }
    /// Returns the ten components, largest first. The shares are NaN if no yield moves.
    const std::vector<PrincipalComponent>& components() const { return m_components; }
    /// Returns the share of the component at this index with a sampling interval, which treats the loadings
    /// as known. That is exact to first order, because an eigenvalue is stationary in its eigenvector.
    Estimate estimateShare(size_t component, const Job& job) const;

private:
    std::vector<Sample> m_changes;
    /// The sums of each tenor's changes, by scenario.
    std::vector<std::vector<Sums>> m_sums;
    Matrix m_correlations;
    std::vector<PrincipalComponent> m_components;
};

} // namespace plumb

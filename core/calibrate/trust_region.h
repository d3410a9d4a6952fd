// The local optimizer of the calibrator: a trust-region method on the unit cube.
#pragma once

#include "core/compute/matrix.h"

#include <functional>

namespace plumb {

/// Returns the shortfalls at a point, positive where an aim is missed, or nullopt if the point cannot be run.
using ShortfallFunction = std::function<std::optional<std::vector<double>>(const std::vector<double>& point)>;

/// Looks for the point nearest the origin at which no shortfall is positive. A run is expensive and gives all
/// shortfalls at once, so each round estimates their slopes, has NLopt minimize the linearized problem within
/// a trust region, and tries the answer.
class TrustRegionSearch {
public:
    struct Penalty {
        double weight = 1;
        /// If true, the cost levels off at `weight`, so that a hopeless aim does not spoil the others.
        bool saturates = false;

        /// Returns weight × shortfall² (less if it saturates), or 0 unless the shortfall is positive.
        double cost(double shortfall) const;
    };

    /// The search begins at `start`, which must be runnable. There is one penalty for each shortfall.
    TrustRegionSearch(ShortfallFunction shortfalls, std::vector<Penalty> penalties,
                      std::vector<double> origin, std::vector<double> start);

    /// Runs one round, and returns false if there is nothing more to gain. `tick` receives the round's
    /// progress from 0 to 1, and may throw to stop the round without losing the best point.
    bool step(const std::function<void(double)>& tick);

    /// Returns the best point so far.
    const std::vector<double>& point() const { return m_point; }
    const std::vector<double>& shortfalls() const { return m_pointShortfalls; }
    /// Returns the last round's derivatives, indexed by axis and then by shortfall.
    const Matrix& slopes() const { return m_slopes; }

private:
    /// Adds a cost for distance from the origin to the penalties. `perShortfall` gets their derivatives.
    double cost(const std::vector<double>& point, const std::vector<double>& shortfalls,
                std::vector<double>* perShortfall = nullptr) const;
    std::vector<double> predictShortfalls(const std::vector<double>& point) const;
    void estimateSlopes(const std::function<void(double)>& tick);
    std::vector<double> minimizeLinearModel() const;

    ShortfallFunction m_evaluate;
    std::vector<Penalty> m_penalties;
    std::vector<double> m_origin;
    std::vector<double> m_point;
    std::vector<double> m_pointShortfalls;
    Matrix m_slopes;
    /// True for the axes to which no shortfall has responded, which are not tried again.
    std::vector<bool> m_idle;
    double m_radius = 0.1;
};

double totalCost(const std::vector<TrustRegionSearch::Penalty>& penalties,
                 const std::vector<double>& shortfalls);

} // namespace plumb

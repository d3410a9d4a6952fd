#pragma once

#include "core/compute/matrix.h"

#include <functional>

namespace plumb {

/// Shortfalls at a point of the unit cube; positive where an aim is missed. Empty if the point cannot be run.
using ShortfallFunction = std::function<std::optional<std::vector<double>>(const std::vector<double>& point)>;

/// Looks for the point nearest the start at which no shortfall is positive.
///
/// A run is dear and tells of every criterion at once, so each round takes their slopes, has NLopt solve the
/// linear model of them within a trust region, and tries the answer.
class TrustRegionSearch {
public:
    struct Penalty {
        double weight = 1;
        /// Whether a miss costs no more for being wide, so that a hopeless aim does not spoil the others.
        bool saturates = false;

        double cost(double shortfall) const;
    };

    /// `origin` is what it stays near, and `start` where it begins, which must be a point that can be run.
    TrustRegionSearch(ShortfallFunction shortfalls, std::vector<Penalty> penalties,
                      std::vector<double> origin, std::vector<double> start);

    /// Returns false when there is nothing more to gain. `tick` is called after each run with the round's
    /// progress.
    bool step(const std::function<void(double)>& tick);

    const std::vector<double>& point() const { return m_point; }
    const std::vector<double>& shortfalls() const { return m_now; }
    /// By coordinate, then by shortfall, as of the last round.
    const Matrix& slopes() const { return m_slopes; }

private:
    double cost(const std::vector<double>& point, const std::vector<double>& shortfalls,
                std::vector<double>* perShortfall = nullptr) const;
    std::vector<double> modelled(const std::vector<double>& point) const;
    void takeSlopes(const std::function<void(double)>& tick);
    std::vector<double> bestOfModel() const;

    ShortfallFunction m_shortfalls;
    std::vector<Penalty> m_penalties;
    std::vector<double> m_origin;
    std::vector<double> m_point;
    std::vector<double> m_now;
    Matrix m_slopes;
    /// The coordinates that nothing has responded to, which are not tried again.
    std::vector<bool> m_idle;
    double m_radius = 0.1;
};

double totalCost(const std::vector<TrustRegionSearch::Penalty>& penalties,
                 const std::vector<double>& shortfalls);

} // namespace plumb

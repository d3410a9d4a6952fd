// The calibrator's optimizer: a trust-region method for one-sided least squares on the unit cube.
#pragma once

#include "core/compute/matrix.h"
#include "core/text/number.h"

#include <functional>
#include <stop_token>

namespace plumb {

/// The cost of one shortfall, which is zero unless the shortfall is positive.
struct Penalty {
    double weight = 1;
    /// The cost is weight × shortfall² well below this size, and grows only logarithmically beyond it. A
    /// hopeless aim therefore cannot overrule the others.
    double knee = kInfinity;

    double cost(double shortfall) const;
    double derivative(double shortfall) const;
};

/// A set of aims to meet, as functions of a point of the unit cube.
struct ShortfallProblem {
    /// Returns the shortfalls, which are positive where an aim is missed, or nullopt if the point cannot be
    /// run.
    std::function<std::optional<std::vector<double>>(const std::vector<double>& point)> shortfallsAt;
    /// There is one penalty for each shortfall.
    std::vector<Penalty> penalties;

    double cost(const std::vector<double>& shortfalls) const;
    /// Returns the cost of the point's shortfalls, or infinity if it cannot be run.
    double costAt(const std::vector<double>& point) const;
};

/// Receives a search's progress from 0 to 1. It may throw to stop the search.
using ProgressTick = std::function<void(double)>;

/// Looks for the point nearest the origin at which no shortfall is positive, by the Gauss-Newton method. Each
/// round measures the slopes of the shortfalls by finite differences. It then takes several steps, each of
/// which minimizes the linearized cost within a trust region and corrects the slopes by Broyden's update.
class TrustRegionSearch {
public:
    /// The search begins at `start`, which must be runnable.
    TrustRegionSearch(ShortfallProblem problem, std::vector<double> origin, std::vector<double> start);

    /// Runs one round, and returns false if it gained next to nothing. If `tick` throws, the best point is
    /// kept.
    bool step(const ProgressTick& tick);
    /// Measures the current point again, which is necessary after the problem's shortfalls have been
    /// redefined.
    void remeasure();

    /// Returns the best point so far.
    const std::vector<double>& point() const { return m_point; }
    const std::vector<double>& shortfalls() const { return m_pointShortfalls; }
    /// Returns the latest derivatives, indexed by axis and then by shortfall.
    const Matrix& slopes() const { return m_slopes; }

private:
    /// Returns the cost of the shortfalls, plus a small cost for the point's distance from the origin.
    double cost(const std::vector<double>& point, const std::vector<double>& shortfalls) const;
    std::vector<double> predictShortfalls(const std::vector<double>& point) const;
    void estimateSlopes(const ProgressTick& tick);
    /// Changes the slopes as little as possible so that they predict these shortfalls at this point.
    void updateSlopes(const std::vector<double>& point, const std::vector<double>& shortfalls);
    std::vector<double> minimizeLinearModel() const;

    ShortfallProblem m_problem;
    std::vector<double> m_origin;
    std::vector<double> m_point;
    std::vector<double> m_pointShortfalls;
    Matrix m_slopes;
    /// True for the axes to which no shortfall has responded, which are not tried again.
    std::vector<bool> m_idle;
    double m_radius;
};

/// Returns a point from which to search the whole cube. It tries points at random, searches briefly from the
/// best few and from `origin`, and returns the best result. A stop request gives the best so far.
std::vector<double> findBestStart(const ShortfallProblem& problem, const std::vector<double>& origin,
                                  unsigned seed, const ProgressTick& tick,
                                  const std::stop_token& stopEarly = {});

} // namespace plumb

// Measures how the yield curve moves, in the same way for scenarios and for history.
#pragma once

#include "core/stats/chart_data.h"
#include "core/stats/principal_components.h"

namespace plumb {

/// The slope, 20Y less 1Y, above which a curve counts as steep.
inline constexpr double kSteepSlope = 0.03;

/// Statistics of the first 30 years, pooled over scenarios and months.
struct CurveDynamics {
    /// The number of months that each change spans, unless a horizon is given.
    int step = 1;
    std::vector<PrincipalComponent> components;
    /// The correlations of changes, and their annualized volatilities, by tenor.
    Matrix correlations;
    std::vector<double> volatilities;
    /// The standard deviation of the change in the 1Y, the 20Y and the slope, by series and horizon in
    /// months.
    std::map<std::string, std::map<int, double>> deviations;
    Summary slope;
    /// The share of curves by slope, in bins of 25 bp.
    ChartData::Trace slopeHistogram;
    double shareInverted = 0;
    double shareSteep = 0;
};

/// The set must have all ten tenors.
CurveDynamics measureCurveDynamics(const ScenarioSet& set, const Job& job);
/// Measures all the bundled month ends, with changes over `step` months.
CurveDynamics measureCurveDynamics(const History& history, int step, const Job& job);

} // namespace plumb

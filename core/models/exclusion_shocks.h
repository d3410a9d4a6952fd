// Declares what a rate model needs to define the 16 scenarios of VM-20's stochastic exclusion test.
#pragma once

#include "core/compute/paths.h"
#include "core/models/given_scenario.h"
#include "core/models/parameter.h"

namespace plumb {

// Scenario numbers and months count from 1.
inline constexpr int kExclusionScenarios = 16;
inline constexpr int kBaselineScenario = 9;
inline constexpr int kInvertedScenario = 10;
inline constexpr int kVolatileEquityScenario = 11;
/// The deterministic reserve is valued on this scenario, whose rates fall for kReserveScenarioMonths.
inline constexpr int kReserveScenario = 12;
inline constexpr int kReserveScenarioMonths = 240;

/// Returns whether the scenario is in a pair with the same rates. The odd one has high equity, the even low.
constexpr bool isPairedScenario(int scenario) {
    return scenario <= 8 || scenario >= 13;
}

/// Returns the long rate's shock in the Academy's workbook, in standard deviations.
double longRateShock(int scenario, int month);
/// Returns the spread's shock in the Academy's workbook, before it is correlated with the long rate's.
double spreadShock(int scenario, int month);
/// Returns equity's shock in the Academy's workbook, in standard deviations.
double equityShock(int scenario, int month);
/// Returns what a shock of 1 adds to the monthly return of kEquityIndices[index].
double equityShockScale(size_t index);

/// Returns a path that has `start` at month 0 and the result of `next` at each month from 1 to `months`.
ExactPath buildPath(int months, double start, const std::function<double(int month, double before)>& next);

/// Runs the selected models, for a rate model whose exclusion scenarios depend on simulated results.
class ExclusionSimulator {
public:
    virtual ~ExclusionSimulator() = default;

    /// Runs the models on the given scenarios and returns the series `ids`, in that order.
    virtual std::vector<PathsPtr> simulate(std::vector<GivenScenario> scenarios, int months,
                                           const std::vector<std::string>& ids) = 0;
    /// Returns the number of scenarios in the stochastic sample that samplePercentiles reads.
    virtual int sampleSize() const = 0;
    virtual bool sampleHas(const std::string& id) = 0;
    /// Returns the sample's percentiles at `levels` from 0 to 1. The sample covers the months of the run, and
    /// at least kReserveScenarioMonths.
    virtual std::vector<double> samplePercentiles(const std::string& id, int month,
                                                  const std::vector<double>& levels) = 0;
};

struct ExclusionShocks {
    /// The 16 scenarios, in the order of their numbers.
    std::vector<GivenScenario> scenarios;
    /// Tells the user where the shocks come from and what was assumed.
    std::string note;
};

} // namespace plumb

#pragma once

#include "core/models/chosen_scenario.h"
#include "core/models/parameter.h"

namespace plumb {

// The shocks of the exclusion test's scenarios, as the Academy's workbook has them. Both count from 1.

inline constexpr int kExclusionScenarios = 16;
inline constexpr int kBaselineScenario = 9;
inline constexpr int kInvertedScenario = 10;
inline constexpr int kVolatileEquityScenario = 11;
/// The deterministic reserve is valued on it. It falls until this month.
inline constexpr int kReserveScenario = 12;
inline constexpr int kReserveScenarioMonths = 240;

/// Whether it is one of two with the same rates, of which the odd one has high equity and the even one low.
constexpr bool isPaired(int scenario) {
    return scenario <= 8 || scenario >= 13;
}

double longRateShock(int scenario, int month);
/// Before it is correlated with the long rate's.
double spreadShock(int scenario, int month);
double equityShock(int scenario, int month);

/// What a shock of 1 adds to a month's return on each equity index.
double equityShockScale(size_t index);

/// The 16, for values with the Academy's rate model.
std::vector<ChosenScenario> workbookExclusionScenarios(const Values& values, int months);

/// A figure for each month from 1, after that of month 0.
ExactPath pathOver(int months, double start, const std::function<double(int month, double before)>& next);

} // namespace plumb

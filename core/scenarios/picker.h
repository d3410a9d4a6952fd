#pragma once

#include "core/scenarios/scenario_set.h"

namespace plumb {

/// Both take the middle scenario of equal strata by significance.
enum class Picker {
    /// As the Academy's 2008 report has it: from month 0 to the horizon, and ranked from the smallest.
    Academy,
    /// As its workbook does: from month 1 to month 360 at most, and ranked from the largest.
    Workbook,
};

inline constexpr std::array<std::string_view, 2> kPickerNames{"academy", "workbook"};
inline constexpr std::array<std::string_view, 2> kPickerTitles{"The Academy's 2008 picker",
                                                               "The workbook's picker"};

/// √(Σ Π (1 + long/2)^(−1/3)) for each scenario: the root of an annuity at its 20Y yields.
std::vector<double> significances(const ScenarioSet& set, Picker picker, const Job& job);

// These give places in the set, in its order, and throw InputError.
std::vector<int> pickScenarios(const ScenarioSet& set, int count, Picker picker, const Job& job);
std::vector<int> pickScenarios(const std::vector<double>& significance, int count, Picker picker);
std::vector<int> scenariosNumbered(const ScenarioSet& set, const std::vector<int>& numbers);

} // namespace plumb

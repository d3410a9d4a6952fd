#pragma once

#include "core/scenarios/scenario_set.h"

namespace plumb {

/// The first two take the middle scenario of equal strata by significance.
enum class Picker {
    /// As the Academy's 2008 report has it: from month 0 to the horizon, and ranked from the smallest.
    Academy,
    /// As its workbook does: from month 1 to month 360 at most, and ranked from the largest.
    Workbook,
    /// Keeps the tails of rates, funds and credit, alone and together.
    Balanced,
};

inline constexpr std::array<std::string_view, 3> kPickerNames{"academy", "workbook", "balanced"};
inline constexpr std::array<std::string_view, 3> kPickerTitles{
    "The Academy's 2008 picker", "The workbook's picker", "The balanced picker"};

/// √(Σ Π (1 + long/2)^(−1/3)) for each scenario: the root of an annuity at its 20Y yields.
std::vector<double> significances(const ScenarioSet& set, Picker picker, const Job& job);

/// Those of the set's series that the picker reads. Without any, it cannot pick.
std::vector<std::string> seriesPickedBy(const ScenarioSet& set, Picker picker);

/// How it picks, as the rest of a sentence that begins with its title.
std::string describeMethod(Picker picker);

// These give places in the set, in its order, and throw InputError.
std::vector<int> pickScenarios(const ScenarioSet& set, int count, Picker picker, const Job& job);
/// A subset of each size, for less work than one at a time.
std::vector<std::vector<int>> pickSubsets(const ScenarioSet& set, const std::vector<int>& counts,
                                          Picker picker, const Job& job);
std::vector<int> pickScenarios(const std::vector<double>& significance, int count, Picker picker);
std::vector<int> scenariosNumbered(const ScenarioSet& set, const std::vector<int>& numbers);

} // namespace plumb

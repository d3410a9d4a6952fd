// Picks a representative subset of a set of scenarios.
#pragma once

#include "core/scenarios/scenario_set.h"

namespace plumb {

/// All but Balanced rank the scenarios and take the middle one of each equal stratum. Academy and Wealth rank
/// by the values in the NAIC's picking file, if the set has them.
enum class Picker {
    /// Follows the Academy's 2008 report: it reads months 0 to the last but one, and ranks from the smallest.
    Academy,
    /// Follows the Academy's workbook: it reads months 1 to at most 360, and ranks from the largest.
    Workbook,
    /// Matches the tails of rates, funds and credit, alone and together.
    Balanced,
    /// Ranks by the large cap wealth factor at the last month, from the smallest.
    Wealth,
};

inline constexpr std::array<std::string_view, 4> kPickerNames{"academy", "workbook", "balanced", "wealth"};
inline constexpr std::array<std::string_view, 4> kPickerTitles{"The Academy's 2008 picker",
                                                               "The workbook's picker", "The balanced picker",
                                                               "The large cap wealth picker"};

/// Returns √(Σ Π (1 + y/2)^(−1/3)) over each scenario's monthly 20Y yields y. Balanced is treated as Academy.
std::vector<double> significances(const ScenarioSet& set, Picker picker, const Job& job);

/// Returns the ids of the set's series that the picker reads. The picker cannot run if there are none.
std::vector<std::string> seriesReadByPicker(const ScenarioSet& set, Picker picker);

/// Returns how the picker works, as the rest of a sentence that begins with its title.
std::string describePickerMethod(Picker picker);

/// Returns the ascending indices of `count` scenarios. Throws InputError if `count` is out of range or the
/// set lacks the picker's series.
std::vector<int> pickScenarios(const ScenarioSet& set, int count, Picker picker, const Job& job);
/// Returns what pickScenarios would for each count, and shares the work between them.
std::vector<std::vector<int>> pickSubsets(const ScenarioSet& set, const std::vector<int>& counts,
                                          Picker picker, const Job& job);
/// Returns the ascending indices of the middle scenarios of `count` equal strata by significance.
std::vector<int> pickScenarios(const std::vector<double>& significance, int count, Picker picker);
/// Returns the ascending indices of the scenarios with these numbers. Throws InputError if one is missing.
std::vector<int> findScenarioIndices(const ScenarioSet& set, const std::vector<int>& numbers);

} // namespace plumb

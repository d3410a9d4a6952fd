#pragma once

#include "core/models/workbook/workbook_model.h"
#include "core/scenarios/scenario_set.h"

namespace plumb {

/// Where the files' own point is not known yet, or does not matter.
inline constexpr double kUsualPoint = 0.04;

/// The workbook's number for each scenario, told from the first moves of these series, by their majority; or
/// 0 where none stands out. Empty if most of a sample have none.
std::vector<int> workbookNumbersOf(const ScenarioSet& files, const std::vector<std::string>& ids,
                                   const Job& job);

/// How these numbers were chosen from the model's 10,000, as far as they tell: a sentence.
std::string describeSelection(const std::vector<int>& numbers, const std::optional<WorkbookModel>& model,
                              int months, const Job& job);

/// The 20Y that a model gives for the scenario at this place in the files.
using WorkbookScenario = std::function<ExactPaths(const WorkbookModel&, size_t place)>;

/// The mean reversion point at which the workbook's 20Y comes nearest to the files'. It is a multiple of 25
/// bp unless a finer one is clearly better.
double meanReversionPointOf(const ScenarioSet& files, const std::vector<size_t>& sample,
                            const WorkbookScenario& workbook, const std::string& bounds, const Job& job);

} // namespace plumb

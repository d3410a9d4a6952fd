// Infers the scenario numbers and settings with which the Academy's workbook would reproduce an import.
#pragma once

#include "core/models/workbook/workbook_model.h"
#include "core/scenarios/scenario_set.h"

namespace plumb {

/// The mean reversion point to use while the files' point is unknown, or where it does not matter.
inline constexpr double kPlaceholderMeanReversionPoint = 0.04;

/// Returns each scenario's number in the workbook, or 0 if it has no clear match. Each series in `ids` is
/// matched on its first log changes, and the majority wins. The result is empty if no series mostly matches.
std::vector<int> identifyWorkbookScenarios(const ScenarioSet& files, const std::vector<std::string>& ids,
                                           const Job& job);

/// Returns a sentence that says how the numbers appear to have been chosen from the workbook's 10,000. It
/// reruns the picker on the 2014 workbook and on `model`, if there is one, so it can be slow.
std::string describeSelection(const std::vector<int>& numbers, const std::optional<WorkbookModel>& model,
                              int months, const Job& job);

/// Runs a model for the scenario at an index in the files, and returns its 20Y yield.
using WorkbookRunner = std::function<ExactPaths(const WorkbookModel&, size_t place)>;

/// Returns the mean reversion point at which the workbook's 20Y yield best fits the files' scenarios at the
/// indices in `sample`. It is a multiple of 25 bp unless a finer value is clearly better.
double fitMeanReversionPoint(const ScenarioSet& files, const std::vector<size_t>& sample,
                             const WorkbookRunner& workbook, const std::string& bounds, const Job& job);

} // namespace plumb

// Presents the outcomes of calibration searches and frontiers.
#pragma once

#include "core/calibrate/frontier.h"
#include "core/calibrate/search.h"
#include "core/studies/page.h"

namespace plumb {

/// Requires what any search over parameters needs: a model, and a criteria pack or a contract.
Unavailability requireModelAndCriteria(const StudyContext& context);
/// Requires that too, and a model that can run on other random numbers.
Unavailability requireSearchableModel(const StudyContext& context);

/// Returns the criterion's title, followed by its pack's id if another pack has a criterion of that title.
std::string criterionTitle(const std::vector<Pack>& packs, const Pack& pack, const Criterion& criterion);
/// Tabulates the values before and after a search of the parameters whose keys are in `moved`.
Table movesTable(const Values& before, const Values& after, const std::vector<std::string>& moved);
/// Reports the parameters that a search from `request` moved, and the criteria that it met and missed.
Study searchStudy(const RunRequest& request, const SearchOutcome& outcome);
/// Charts the trade-off between two criteria. Activating a row of the table loads that point's parameters.
Study frontierStudy(const Frontier& frontier);

} // namespace plumb

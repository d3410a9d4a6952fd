// Checks whether imported files are the prescribed scenarios of the Academy's workbook.
#pragma once

#include "core/scenarios/imported_set.h"

namespace plumb {

/// The error of rounding each value in the files to a float, by series id, with a row for each time step.
/// From 128 up, a float cannot hold the workbook's fifth decimal.
using RoundingRemainders = std::map<std::string, Paths>;

/// Regenerates the workbook's scenarios from `start`, compares the series that can be reproduced, and returns
/// the verdict. Files that cannot be checked get a verdict that says so, rather than an InputError.
Audit auditScenarios(const ImportedSet& imported, const Start& start, const RoundingRemainders& remainders,
                     const Job& job);

} // namespace plumb

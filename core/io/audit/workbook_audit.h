#pragma once

#include "core/scenarios/imported_set.h"

namespace plumb {

/// For some series, what a float lost of each figure as it was written. A row for each time, not each month.
/// From 128 up, a float cannot hold the workbook's fifth decimal.
using RoundingRemainders = std::map<std::string, Paths>;

/// Answers "are these the prescribed scenarios?" by making them again and comparing every figure.
Audit auditScenarios(const ImportedSet& imported, const Start& start, const RoundingRemainders& remainders,
                     const Job& job);

} // namespace plumb

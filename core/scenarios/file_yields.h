// Finds out what imported scenarios hold, as far as a replay depends on it.
#pragma once

#include "core/scenarios/imported_set.h"

namespace plumb {

/// Returns the tenors, in months and ascending, at which the files have spot rates.
std::vector<int> spotTenorsOf(const ImportedSet& files);
/// Returns the names of those of the ten main tenors at which the files have no par yield.
std::vector<std::string> missingParTenors(const ImportedSet& files);
/// Says which yields or months a replay would need that the files lack, or returns "".
std::string describeMissingYields(const ImportedSet& files);
/// Returns whether the scenario numbers have gaps, as those of a subset do unless it was renumbered.
bool looksLikeSubset(const ImportedSet& files);
/// Returns the start of the files with their 1M yield, which an import leaves out. Files that start from the
/// Treasury's curve and lack that tenor get the Treasury's.
Start withOneMonthYield(Start start, const ImportedSet& files, const Job& job);

/// Returns the number of decimals to which the files' yields and returns are rounded, if it is eight or
/// fewer.
std::optional<int> decimalsOf(const ImportedSet& files, const Job& job);

} // namespace plumb

// Finds the start of imported scenarios, and refuses a date that their month 0 contradicts.
#pragma once

#include "core/scenarios/imported_set.h"

namespace plumb {

/// Returns the median curve at month 0 with `date` or, without one, with the bundled day that has that curve.
/// Adds notices to `imported`.
Start inferStart(ImportedSet& imported, std::optional<Date> date);

/// Throws InputError if the date is not that of the release's name, allowing for a weekend or a holiday.
void checkDateAgainstName(const ImportedSet& imported, Date date);
/// Throws InputError if month 0 is the Treasury curve of a day more than a week from the start's date or, for
/// a release, if it is not the curve of that date. `known` holds further curves, such as those of a project.
/// Returns false if no curve of that date is known.
bool checkDateAgainstCurves(const ImportedSet& imported, const Start& start, std::span<const Start> known);

} // namespace plumb

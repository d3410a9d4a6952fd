#pragma once

#include "core/models/parameter.h"
#include "core/models/recipe.h"

namespace plumb {

/// Whether the values ask for the random numbers of the Academy's workbook, which has no use for a seed.
bool usesWorkbookNumbers(const Values& values);
/// Asks for Plumbline's own instead.
void useOwnNumbers(Values& values);

/// The workbook's independent normals for the named shock, and for some that are drawn with it.
/// Empty for a shock that the workbook lacks.
std::map<std::string, PathsPtr> drawWorkbookShocks(const std::string& name, const RecipeContext& work);

} // namespace plumb

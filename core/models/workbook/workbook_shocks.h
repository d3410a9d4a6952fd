// Supplies the random numbers of the Academy's workbook to the vector kernels.
#pragma once

#include "core/models/parameter.h"
#include "core/models/recipe.h"

namespace plumb {

/// Returns whether the values select the workbook's random numbers, which take no seed.
bool selectsWorkbookRandomNumbers(const Values& values);
/// Changes values that select the workbook's random numbers to select Plumbline's.
void selectPhiloxRandomNumbers(Values& values);

/// Returns the workbook's independent normals, by name, for the named shock and those before it in its stream
/// (for a rate shock, all three). The result is empty if the workbook has no such shock.
std::map<std::string, PathsPtr> drawWorkbookShocks(const std::string& name, const RecipeContext& work);

} // namespace plumb

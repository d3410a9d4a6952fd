// The recipes through which a replay supplies the factors, the funds and the file's own series.
#pragma once

#include "core/models/recipe.h"
#include "core/scenarios/replay.h"

namespace plumb {

/// Returns the id under which a replay's recipes supply a series exactly as the file has it.
std::string asInFile(const std::string& id);

/// Returns the recipes of the three factors, which apply the file's shocks to these parameters and this
/// start.
std::vector<Recipe> factorRecipes(const Shared<Replay>& replay, const Values& values, const Start& start);
/// Returns a recipe for each of the file's series, whose output is named by asInFile.
std::vector<Recipe> fileRecipes(const Shared<Replay>& replay);
/// Returns a recipe for each series of a bond fund. It adds the fitted effect of the change in yields
/// to the file's own return in each month.
std::vector<Recipe> bondFundRecipes(const Shared<Replay>& replay);

} // namespace plumb

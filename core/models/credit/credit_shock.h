// Declares the shock that drives both credit models, and its correlations with the other models' shocks.
#pragma once

#include "core/models/model.h"

namespace plumb {

/// The name of the credit shock, and the id of the series that holds it.
inline constexpr const char* kCreditShock = "credit.shock";

/// Returns a parameter for each key in `Model::creditCorrelations`, in effect with the models that list it.
std::vector<Parameter> creditCorrelationParameters(const std::vector<Model>& models);
/// Returns the one block that correlates the credit shock with the shocks of the selected models.
std::vector<CorrelationBlock> creditCorrelationBlocks(const Values& values);
/// Returns the recipe that stores the correlated credit shock as the series kCreditShock.
Recipe creditShockRecipe(const ShockMix& shocks);

} // namespace plumb

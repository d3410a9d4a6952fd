#pragma once

#include "core/models/model.h"

namespace plumb {

/// The one shock that drives credit, and the id of the series that holds it.
inline constexpr const char* kCreditShock = "credit.shock";

/// Its correlations with each rate model and each equity model.
std::vector<Parameter> creditCorrelationParameters();
std::vector<CorrelationBlock> creditCorrelations(const Values& values);
Recipe creditShockRecipe(const ShockMix& shocks);

} // namespace plumb

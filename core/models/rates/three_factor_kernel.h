#pragma once

#include "core/models/rates/term_structure.h"
#include "core/models/recipe.h"

namespace plumb {

/// The real-world paths of the three factors, from one stream each.
std::vector<PathsPtr> simulateFactors(const std::array<CirFactor, 3>& factors, const FactorLevels& starting,
                                      const std::array<ShockStream, 3>& shocks, const RecipeContext& work);

enum class YieldKind { Par, Spot };

/// Fills the wanted tenors from month 0. The floor acts on spot rates, and par yields are exact from those.
void priceTenors(const TermStructure& structure, const RateFloor& floor, YieldKind kind,
                 const std::array<const Paths*, 3>& factors, const RecipeOutputs& tenors, const Job& job);

} // namespace plumb

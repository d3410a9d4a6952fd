// The vector kernels of the three-factor CIR rate model. Its equations open three_factor_kernel.cpp.
#pragma once

#include "core/models/rates/term_structure.h"
#include "core/models/recipe.h"

namespace plumb {

/// Returns the real-world paths of the factors, each from one stream. Throws InputError if one reaches 200%.
std::vector<PathsPtr> simulateFactors(const std::array<CirFactor, 3>& factors, const FactorLevels& starting,
                                      const std::array<ShockStream, 3>& shocks, const RecipeContext& work);

enum class YieldKind { Par, Spot };

/// Writes the yields of the wanted tenors for every month from 0. The floor acts on spot rates, and par
/// yields are computed exactly from those.
void priceTenors(const TermStructure& structure, const RateFloor& floor, YieldKind kind,
                 const std::array<const Paths*, 3>& factors, const RecipeOutputs& tenors, const Job& job);

} // namespace plumb

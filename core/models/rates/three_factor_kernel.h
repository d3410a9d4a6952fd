// The vector kernels of the three-factor CIR rate model. Its equations open three_factor_kernel.cpp.
#pragma once

#include "core/models/rates/term_structure.h"
#include "core/models/recipe.h"

namespace plumb {

/// A factor adds to the short rate, so this is a rate of 200%.
inline constexpr double kRunawayFactor = 2;
/// Throws the InputError for the factor at this index having reached kRunawayFactor.
[[noreturn]] void throwRunawayFactor(size_t factor);

/// Returns the real-world paths of the factors, each from one stream. Throws InputError if one reaches 200%.
std::vector<PathsPtr> simulateFactors(const std::array<CirFactor, 3>& factors, const FactorLevels& starting,
                                      const std::array<ShockStream, 3>& shocks, const RecipeContext& work);

enum class YieldKind { Par, Spot };

/// Writes the wanted tenors' par yields or continuously compounded spot rates for every month from 0. Each
/// output matures at its entry of `tenorNodes`, which must ascend. The spot rates are floored by `floor`, not
/// the structure's own, and par yields follow exactly from them.
void priceTenors(const TermStructure& structure, const RateFloor& floor, YieldKind kind,
                 const std::array<const Paths*, 3>& factors, std::span<const size_t> tenorNodes,
                 const RecipeOutputs& tenors, const Job& job);

} // namespace plumb

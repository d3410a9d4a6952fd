// The optional, and disputed, link from interest rates to expected equity returns.
#pragma once

#include "core/models/parameter.h"
#include "core/models/recipe.h"

namespace plumb {

/// The annual equity drift gains strength × (3M yield − referenceRate).
struct RateLinkage {
    double strength;
    double referenceRate;

    /// Returns the 3M yield's id, or none at zero strength, so that a change of rates need not rerun equity.
    std::vector<std::string> reads() const;
    /// Returns the 3M yield's paths, or null at zero strength.
    const Paths* rates(const RecipeContext& work) const;
};

const Declarations<RateLinkage>& linkageDeclarations();

} // namespace plumb

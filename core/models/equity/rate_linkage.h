#pragma once

#include "core/models/parameter.h"
#include "core/models/recipe.h"

namespace plumb {

/// The disputed tie of equity returns to the 3M yield r: the annual drift gains ℓ (r − r_ref).
struct RateLinkage {
    double strength;
    double referenceRate;

    /// With no tie, equity reads no rates and is not rerun when they change.
    std::vector<std::string> reads() const;
    /// The 3M yield, or null with no tie.
    const Paths* rates(const RecipeContext& work) const;
};

const Declarations<RateLinkage>& linkageDeclarations();

} // namespace plumb

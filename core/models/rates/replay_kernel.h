// Applies the shocks of a file's factor paths to another start or to other parameters.
#pragma once

#include "core/models/cir.h"
#include "core/models/recipe.h"

namespace plumb {

struct ReplayedFactor {
    /// The factor's index, from 0 to 2.
    size_t index = 0;
    /// The parameters under which the file's paths were generated.
    CirFactor recovered{};
    CirFactor edited{};
    double start = 0;
};

/// `inFile` holds the factor's levels in the context's scenarios, and may hold more. Throws InputError if the
/// factor reaches 200%.
Paths replayFactor(const ReplayedFactor& factor, const Paths& inFile, const RecipeContext& work);

} // namespace plumb

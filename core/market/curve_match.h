#pragma once

#include "core/market/curve.h"

#include <cmath>

namespace plumb {

/// Returns true if `read` is within half a basis point of `published` at every tenor that is not filled.
inline bool roundsTo(const Curve& read, const Curve& published) {
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (!read.filled[tenor] && !(std::abs(read[tenor] - published[tenor]) <= 0.5e-4))
            return false;
    return true;
}

} // namespace plumb

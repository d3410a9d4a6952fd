#pragma once

#include "core/market/curve.h"

#include <cmath>

namespace plumb {

/// Whether a curve from a file is the published one, at every tenor that the file has, but for rounding.
inline bool roundsTo(const Curve& read, const Curve& published) {
    for (size_t tenor = 0; tenor < kTenorCount; ++tenor)
        if (!read.filled[tenor] && !(std::abs(read[tenor] - published[tenor]) <= 0.5e-4))
            return false;
    return true;
}

} // namespace plumb

// Root finding by bisection.
#pragma once

namespace plumb {

/// Returns the root of an increasing function in [low, high], or the end nearer to it if it lies outside.
template <class Rising>
double bisect(const Rising& rising, double low, double high) {
    for (int halving = 0; halving < 56; ++halving) {
        const double middle = (low + high) / 2;
        if (rising(middle) < 0)
            low = middle;
        else
            high = middle;
    }
    return (low + high) / 2;
}

} // namespace plumb

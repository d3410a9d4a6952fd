#pragma once

#include "core/compute/matrix.h"

#include <random>
#include <span>

namespace plumb {

/// The ratings of single issuers. The modulator only speeds up their clock: they move by the generator, in
/// a time that is ∫μ.
class Issuers {
public:
    /// The generator must outlive it.
    Issuers(const Matrix& generator, std::seed_seq&& seed) : m_generator(generator), m_random(seed) {}

    struct Outcome {
        size_t rating;
        /// When it defaulted, or else the time that it was followed to.
        double time;
    };

    Outcome follow(size_t rating, double from, double until);

private:
    double uniform();

    const Matrix& m_generator;
    std::mt19937_64 m_random;
};

} // namespace plumb

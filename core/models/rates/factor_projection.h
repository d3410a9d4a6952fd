// Finds the three factors' levels that best explain a curve of spot rates.
#pragma once

#include "core/compute/matrix.h"
#include "core/models/rates/factor_curve.h"

#include <span>

namespace plumb {

/// The least-squares projection of spot rates at some tenors on the factors' loadings at those tenors.
class FactorProjection {
public:
    /// `loadings` has a row for each tenor and a column for each factor.
    explicit FactorProjection(Matrix loadings)
        : m_loadings(std::move(loadings)), m_weights(pseudoInverse(m_loadings)) {}

    /// Returns the levels at which the loadings come closest to the rates.
    template <class Rate>
    FactorLevels levels(std::span<Rate> rates) const {
        FactorLevels found{};
        for (size_t tenor = 0; tenor < rates.size(); ++tenor)
            for (size_t k = 0; k < found.size(); ++k)
                found[k] += m_weights[k][tenor] * rates[tenor];
        return found;
    }

    /// Leaves only the part of the rates that no levels can explain, and returns the levels that it removed.
    FactorLevels removeFactors(std::span<double> rates) const {
        const FactorLevels found = levels(rates);
        for (size_t tenor = 0; tenor < rates.size(); ++tenor)
            for (size_t k = 0; k < found.size(); ++k)
                rates[tenor] -= m_loadings[tenor][k] * found[k];
        return found;
    }

private:
    Matrix m_loadings;
    Matrix m_weights;
};

} // namespace plumb

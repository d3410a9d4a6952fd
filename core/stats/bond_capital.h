#pragma once

#include "core/compute/job.h"
#include "core/compute/paths.h"
#include "core/models/model_facts.h"

namespace plumb {

/// The frame of the 2021 C-1 bond factors.
struct CapitalMethod {
    int trials = 2000;
    int bonds = 400;
    int years = 10;
    double confidence = 0.96;
    double tax = 0.21;
    /// Before tax.
    double discountRate = 0;
    std::int64_t seed = 1;
};

/// After tax, as shares of the portfolio.
struct BondCapital {
    double meanYearlyLoss;
    /// The surplus that covers the worst cumulative loss: all of it, and that beyond the mean.
    double gross;
    double net;
};

/// For a portfolio of one class, in which a bond that defaults is replaced by a new one. A trial is a
/// scenario of the modulator, which must reach the horizon.
BondCapital bondCapital(const RatingMigration& migration, size_t rating, const Paths& modulator,
                        const CapitalMethod& method, const Job& job);

} // namespace plumb

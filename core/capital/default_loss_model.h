// Simulates the default losses of a bond portfolio with Vasicek's one-factor model, for C-1 capital.
#pragma once

#include "core/compute/job.h"
#include "core/compute/matrix.h"
#include "core/models/parameter.h"

#include <vector>

namespace plumb {

inline constexpr int kC1Trials = 10'000;
inline constexpr int kMaxIssuers = 10'000;

/// The model's parameters. `defaultLossDeclarations` gives the meaning, range and default of each.
struct DefaultLossParameters {
    double correlation;
    double recovery;
    double years;
    double percentile;
    double issuers;
    double discountRate;
};

const Declarations<DefaultLossParameters>& defaultLossDeclarations();

/// An amount of bonds, split equally among issuers that share one rating notch (0 is Aaa).
struct Lot {
    size_t notch;
    int issuers;
    double amount;
};

/// Returns the probability, from Moody's transition matrix, that an issuer defaults within `years`.
double cumulativeDefaultProbability(size_t notch, int years);

/// Simulates correlated defaults. Every portfolio sees the same systematic factors, whatever a run's seed.
class DefaultLossModel {
public:
    DefaultLossModel(const DefaultLossParameters& method, const Job& job);

    /// Returns the chosen percentile of the largest cumulative present value of losses less a level premium,
    /// which pays the mean loss. The result is before tax and in the units of the amounts.
    double capitalFor(const std::vector<Lot>& lots) const;

private:
    /// Adds the lot's losses to `losses[year][trial]`.
    void addLosses(const Lot& lot, Matrix& losses) const;

    DefaultLossParameters m_method;
    Job m_job;
    /// Standard normals, by year and trial.
    Matrix m_systematicFactor;
};

} // namespace plumb

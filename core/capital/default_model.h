#pragma once

#include "core/compute/job.h"
#include "core/compute/matrix.h"
#include "core/models/parameter.h"

#include <vector>

namespace plumb {

inline constexpr int kDefaultTrials = 10'000;
inline constexpr int kMostIssuers = 10'000;

struct DefaultMethod {
    double correlation;
    double recovery;
    double years;
    double percentile;
    double issuers;
    double discountRate;
};

const Declarations<DefaultMethod>& defaultMethodDeclarations();

/// Equal holdings of bonds of one notch.
struct Lot {
    size_t notch;
    int issuers;
    double amount;
};

/// The share of a notch that the matrix has in default after so many years.
double cumulativeDefaults(size_t notch, int years);

/// Correlated defaults over the horizon. Every portfolio meets the same economies, which depend on no seed of
/// a run.
class DefaultModel {
public:
    DefaultModel(const DefaultMethod& method, const Job& job);

    /// In the units of the amounts.
    double capitalFor(const std::vector<Lot>& lots) const;

private:
    /// Adds to each trial's loss in each year.
    void addLosses(const Lot& lot, Matrix& losses) const;

    DefaultMethod m_method;
    Job m_job;
    /// By year and trial.
    Matrix m_economy;
};

} // namespace plumb

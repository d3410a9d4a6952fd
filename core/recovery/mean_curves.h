// Fits θ, the shift and the starting gap to the mean curve of each month.
#pragma once

#include "core/models/rates/three_factor.h"
#include "core/recovery/factor_dynamics.h"

namespace plumb {

/// Returns the spot rates of each month, at these tenors, with no floor and with all three factors at zero.
Matrix baselineCurves(const TermStructure& structure, const std::vector<int>& tenors, int months);

struct MeanCurveFit {
    ThreeFactorParameters model;
    /// The lower the score, the likelier the form of the gap. A pull on the starting factors adds a penalty.
    double score = kInfinity;
};

/// A least-squares problem with three kinds of residual: the part of each mean curve that the factors cannot
/// explain, each factor's distance from the level that its variance implies, and the mean of its shocks.
class MeanCurveProblem {
public:
    /// `sample` must be unfloored. `dynamics` and `offsets` describe `paths`.
    MeanCurveProblem(const CurveSample& sample, const Start& start, FactorProjection projection,
                     const std::array<FactorPaths, 3>& paths, const std::array<FactorDynamics, 3>& dynamics,
                     const std::array<EstimatedValue, 3>& offsets);

    /// Returns the model with a first guess at θ and the shift, which ignores the gap.
    ThreeFactorParameters withFirstGuess(ThreeFactorParameters model) const;
    /// Moves θ and the shift, and also the gap's speed and the pull if `start` has them.
    MeanCurveFit solve(const ThreeFactorParameters& start) const;
    /// Returns the root mean square error of the mean curve in the month that fits worst.
    double largestError(const ThreeFactorParameters& model) const;

private:
    struct Residuals {
        std::vector<double> unexplained;
        std::vector<double> standardized;
    };

    Residuals residuals(const ThreeFactorParameters& model) const;
    /// Appends the standardized residuals of one factor, given its mean level in each of m_months.
    void addFactorResiduals(size_t k, const std::vector<double>& means, std::vector<double>& residuals) const;

    std::vector<int> m_tenors;
    std::vector<int> m_months;
    Matrix m_means;
    int m_scenarios;
    Start m_start;
    FactorProjection m_projection;
    std::array<FactorDynamics, 3> m_dynamics;
    std::array<EstimatedValue, 3> m_offsets;
    /// The average over m_months of each factor's levels, before its offset is added.
    FactorLevels m_averages{};
};

} // namespace plumb

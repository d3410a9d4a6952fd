// Estimates all the three-factor model's parameters from unfloored curves.
#pragma once

#include "core/recovery/mean_curves.h"

namespace plumb {

/// The factors' paths depend on the gap, and the gap on the factors' levels, so the fit improves in rounds.
class ModelFit {
public:
    /// `sample` must be unfloored by `floor`, and must outlive the fit. `loadings` are fitted to
    /// `components`.
    ModelFit(const CurveSample& sample, const Start& start, CurveComponents components,
             const LoadingFit& loadings, const RateFloor& floor);

    /// Estimates the parameters, and chooses the form of the gap.
    void solve(const Job& job);
    /// Estimates the parameters with the form of the gap that `known` has, beginning from its values.
    void solveFrom(const ThreeFactorParameters& known, const Job& job);

    const ThreeFactorParameters& model() const { return m_model; }
    const std::array<FactorPaths, 3>& paths() const { return m_paths; }
    const std::array<FactorDynamics, 3>& dynamics() const { return m_dynamics; }
    /// Returns each factor's σ² as the loadings alone give it, and as the factor's own paths give it.
    const std::array<EstimatedValue, 3>& variancesInPrices() const { return m_variancesInPrices; }
    std::array<EstimatedValue, 3> variancesInPaths() const;
    /// Returns MeanCurveProblem::largestError for the best fit with this form of the gap.
    double gapError(ResidualSettings::Kind form) const { return m_gapErrors.at(static_cast<size_t>(form)); }

private:
    /// Estimates the factors' dynamics about the present baseline, and returns the problem of the next one.
    /// It takes the factors' levels from roughLevelOffset if the baseline `isRough`.
    MeanCurveProblem measureFactors(bool isRough, const Job& job);
    void chooseGap(const MeanCurveProblem& problem, const Job& job);
    void setModel(const ThreeFactorParameters& model);
    /// Estimates the real-world drifts about the final baseline, without moving the factors' levels.
    void finish(const Job& job);
    void fitFactorDynamics(MonthlyMeans means, const Job& job);

    const CurveSample& m_sample;
    Start m_start;
    CurveComponents m_components;
    LoadingFit m_loadings;
    std::array<EstimatedValue, 3> m_variancesInPrices;
    ThreeFactorParameters m_model;
    Matrix m_baseline;
    std::array<FactorPaths, 3> m_paths;
    std::array<FactorDynamics, 3> m_dynamics;
    std::array<double, 2> m_gapErrors{};
};

} // namespace plumb

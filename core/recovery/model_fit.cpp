#include "core/recovery/model_fit.h"

#include "core/compute/parallel.h"

#include <cmath>

namespace plumb {
namespace {

/// The model does not accept a lower σ.
constexpr double kLeastSigma = 1e-4;

} // namespace

ModelFit::ModelFit(const CurveSample& sample, const Start& start, CurveComponents components,
                   const LoadingFit& loadings, const RateFloor& floor)
    : m_sample(sample), m_start(start), m_components(std::move(components)), m_loadings(loadings),
      m_variancesInPrices(loadings.variances), m_model{.curve = {floor, 0}},
      m_baseline(static_cast<size_t>(sample.months()) + 1, std::vector<double>(sample.tenors().size())) {}

void ModelFit::solve(const Job& job) {
    constexpr int kRounds = 4;
    for (int round = 0; round < kRounds; ++round) {
        job.report(1.0 * round / kRounds, "Estimating the parameters");
        const MeanCurveProblem problem = measureFactors(/*isRough=*/round < 2, job);
        if (round == 0)
            m_model = problem.withFirstGuess(m_model);
        chooseGap(problem, job);
    }
    finish(job);
}

void ModelFit::solveFrom(const ThreeFactorParameters& known, const Job& job) {
    const RateFloor floor = static_cast<const RateFloor&>(m_model.curve);
    setModel({known.factors, {floor, known.curve.shift}, known.residual});
    for (int round = 0; round < 2; ++round) {
        const MeanCurveProblem problem = measureFactors(/*isRough=*/false, job);
        setModel(problem.solve(m_model).model);
    }
    finish(job);
}

std::array<EstimatedValue, 3> ModelFit::variancesInPaths() const {
    std::array<EstimatedValue, 3> variances;
    std::ranges::transform(m_dynamics, variances.begin(),
                           [timeStep = inferTimeStep(m_dynamics)](const auto& each) {
                               return each.volatilitySquared(timeStep);
                           });
    return variances;
}

void ModelFit::fitFactorDynamics(MonthlyMeans means, const Job& job) {
    m_paths = factorPaths(m_sample, m_loadings.projection(m_sample.tenors()), m_baseline);
    parallelFor(static_cast<int>(m_paths.size()), job, [&](int index) {
        m_dynamics.at(static_cast<size_t>(index)) =
            fitDynamics(m_paths.at(static_cast<size_t>(index)), means);
    });
}

MeanCurveProblem ModelFit::measureFactors(bool isRough, const Job& job) {
    fitFactorDynamics(MonthlyMeans::Ignored, job);
    // A fast factor's σ barely shapes its loading, so rounding can hide it there. Its paths then show more.
    m_loadings = refitLoadings(m_components, m_loadings, variancesInPaths());
    std::array<EstimatedValue, 3> offsets;
    for (size_t k = 0; k < offsets.size(); ++k) {
        CirFactor& factor = m_model.factors[k];
        const double variance = std::max(m_loadings.variances[k].value, kLeastSigma * kLeastSigma);
        factor.kappa = std::max(m_loadings.loadings[k].kappa(), 0.0);
        factor.sigma = std::sqrt(variance);
        offsets[k] = isRough ? roughLevelOffset(m_paths[k], spacedMonths(m_sample.months()),
                                                m_dynamics[k].decay, variance)
                             : m_dynamics[k].levelOffset({variance, m_loadings.variances[k].error},
                                                         inferTimeStep(m_dynamics));
        setDrift(factor, m_dynamics[k], offsets[k].value);
    }
    return {m_sample, m_start, m_loadings.projection(m_sample.tenors()), m_paths, m_dynamics, offsets};
}

void ModelFit::chooseGap(const MeanCurveProblem& problem, const Job& job) {
    using enum ResidualSettings::Kind;
    const double speed = m_model.residual.speed > 0 ? m_model.residual.speed : 0.5;
    const double pull = m_model.residual.pull > 1e-5 ? m_model.residual.pull : 3e-4;
    const std::array<ResidualSettings, 4> forms{
        {{Forward, speed, 0}, {Forward, speed, pull}, {Fading, speed, 0}, {Fading, speed, pull}}};
    std::array<MeanCurveFit, forms.size()> fits;
    parallelFor(static_cast<int>(forms.size()), job, [&](int index) {
        const auto i = static_cast<size_t>(index);
        fits.at(i) = problem.solve({m_model.factors, m_model.curve, forms.at(i)});
    });
    const auto bestOf = [](const MeanCurveFit& first, const MeanCurveFit& second) {
        return second.score < first.score || std::isnan(first.score) ? second : first;
    };
    const MeanCurveFit forward = bestOf(fits[0], fits[1]), fading = bestOf(fits[2], fits[3]);
    m_gapErrors = {problem.largestError(forward.model), problem.largestError(fading.model)};
    setModel(bestOf(forward, fading).model);
}

void ModelFit::setModel(const ThreeFactorParameters& model) {
    m_model = model;

    m_baseline = baselineCurves(m_model.termStructure(m_start), m_sample.tenors(), m_sample.months());
}

void ModelFit::finish(const Job& job) {
    fitFactorDynamics(MonthlyMeans::Used, job);
    for (size_t k = 0; k < m_dynamics.size(); ++k)
        setDrift(m_model.factors[k], m_dynamics[k], 0);
}

} // namespace plumb

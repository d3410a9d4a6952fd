#include "core/recovery/mean_curves.h"

#include "core/compute/least_squares.h"
#include "core/text/algorithms.h"

#include <cmath>
#include <numeric>

namespace plumb {
namespace {

/// The errors of the mean curves are much alike from month to month, so together they count as this many.
constexpr double kIndependentErrors = 30;

double averageOf(const std::vector<double>& values) {
    return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

std::vector<double> baselineCurve(const TermStructure& structure, const std::vector<int>& tenors, int month) {
    return transformed(tenors,
                       [&](int tenor) { return structure.spot(month, nodeOfMonths(tenor)).constant; });
}

/// Sets θ without changing the real-world drift, θ + λ₀.
void setTheta(CirFactor& factor, double theta) {
    factor.lambda0 += factor.theta - theta;
    factor.theta = theta;
}

/// The unknowns are the three θ, the shift, and the logarithms of any speed and pull.
std::vector<double> unknownsOf(const ThreeFactorParameters& model) {
    std::vector<double> point = transformed(model.factors, &CirFactor::theta);
    point.push_back(model.curve.shift);
    if (model.residual.kind == ResidualSettings::Kind::Fading)
        point.push_back(std::log(model.residual.speed));
    if (model.residual.pull > 0)
        point.push_back(std::log(model.residual.pull));
    return point;
}

ThreeFactorParameters withUnknowns(ThreeFactorParameters model, const std::vector<double>& point) {
    for (size_t k = 0; k < model.factors.size(); ++k)
        setTheta(model.factors[k], point[k]);
    model.curve.shift = point[3];
    if (model.residual.kind == ResidualSettings::Kind::Fading)
        model.residual.speed = std::clamp(std::exp(point[4]), 0.01, 12.0);
    if (model.residual.pull > 0)
        model.residual.pull = std::clamp(std::exp(point.back()), 1e-6, 0.01);
    return model;
}

} // namespace

Matrix baselineCurves(const TermStructure& structure, const std::vector<int>& tenors, int months) {
    Matrix curves;
    for (int month = 0; month <= months; ++month)
        curves.push_back(baselineCurve(structure, tenors, month));
    return curves;
}

MeanCurveProblem::MeanCurveProblem(const CurveSample& sample, const Start& start, FactorProjection projection,
                                   const std::array<FactorPaths, 3>& paths,
                                   const std::array<FactorDynamics, 3>& dynamics,
                                   const std::array<EstimatedValue, 3>& offsets)
    : m_tenors(sample.tenors()), m_months(spacedMonths(sample.months())), m_means(sample.meanCurves()),
      m_scenarios(sample.scenarios()), m_start(start), m_projection(std::move(projection)),
      m_dynamics(dynamics), m_offsets(offsets) {
    for (size_t k = 0; k < paths.size(); ++k)
        m_averages[k] = averageOf(transformed(
            m_months, [&](int month) { return averageOf(paths[k][static_cast<size_t>(month)]); }));
}

ThreeFactorParameters MeanCurveProblem::withFirstGuess(ThreeFactorParameters model) const {
    Matrix design;
    std::vector<double> targets;
    for (size_t tenor = 0; tenor < m_tenors.size(); ++tenor) {
        const double years = m_tenors[tenor] / 12.0;
        std::vector<double>& row = design.emplace_back();
        double& target = targets.emplace_back(averageOf(
            transformed(m_months, [&](int month) { return m_means[static_cast<size_t>(month)][tenor]; })));
        for (size_t k = 0; k < model.factors.size(); ++k) {
            const CirBond bond = cirBond({model.factors[k].kappa, 1, model.factors[k].sigma}, years);
            row.push_back(-bond.a / years);
            target += bond.b / years * (m_averages[k] + m_offsets[k].value);
        }
        row.push_back(1);
    }
    const std::vector<double> guess = linearLeastSquares(design, targets);
    for (size_t k = 0; k < model.factors.size(); ++k)
        setTheta(model.factors[k], guess[k]);
    model.curve.shift = guess.back();
    return model;
}

void MeanCurveProblem::addFactorResiduals(size_t k, const std::vector<double>& means,
                                          std::vector<double>& residuals) const {
    const FactorDynamics& factor = m_dynamics[k];
    const double offset = averageOf(means) - m_averages[k];
    residuals.push_back((offset - m_offsets[k].value) / m_offsets[k].error);
    // The drift may differ from the regression's, freely in its constant and by its sampling error in its
    // slope.
    Matrix design{{0, 1 / factor.decayError}};
    std::vector<double> surprises{0};
    for (size_t i = 1; i < means.size(); ++i) {
        double expected = means[i - 1] - offset, variance = 0, perConstant = 0, perSlope = 0;
        for (int month = m_months[i - 1]; month < m_months[i]; ++month) {
            variance = factor.decay * factor.decay * variance +
                       std::max(factor.varianceAt(expected), factor.variance.value / 2);
            perConstant = factor.decay * perConstant + 1;
            perSlope = factor.decay * perSlope + expected;
            expected = factor.meanAt(expected);
        }
        const double error = std::sqrt(variance / m_scenarios);
        design.push_back({perConstant / error, perSlope / error});
        surprises.push_back((means[i] - offset - expected) / error);
    }
    const std::vector<double> change = linearLeastSquares(design, surprises);
    for (size_t i = 0; i < surprises.size(); ++i)
        residuals.push_back(surprises[i] - design[i][0] * change[0] - design[i][1] * change[1]);
}

MeanCurveProblem::Residuals MeanCurveProblem::residuals(const ThreeFactorParameters& model) const {
    const TermStructure structure = model.termStructure(m_start);
    Residuals found;
    std::array<std::vector<double>, 3> means;
    for (const int month : m_months) {
        std::vector<double> curve = baselineCurve(structure, m_tenors, month);
        std::ranges::transform(m_means[static_cast<size_t>(month)], curve, curve.begin(), std::minus<>());
        const FactorLevels levels = m_projection.removeFactors(curve);
        found.unexplained.insert(found.unexplained.end(), curve.begin(), curve.end());
        for (size_t k = 0; k < means.size(); ++k)
            means[k].push_back(levels[k]);
    }
    for (size_t k = 0; k < means.size(); ++k)
        addFactorResiduals(k, means[k], found.standardized);
    return found;
}

// The scale of the unexplained errors is not known, so each round takes it from the round before. The model
// does not allow a negative θ, so the last round holds any such θ at zero.
MeanCurveFit MeanCurveProblem::solve(const ThreeFactorParameters& start) const {
    constexpr double kLeastMeanSquare = 1e-16;
    constexpr double kPullPenalty = 30;
    MeanCurveFit fit{start};
    Residuals left = residuals(start);
    constexpr int kRounds = 4;
    for (int round = 1; round <= kRounds; ++round) {
        const auto isHeld = transformed(
            fit.model.factors, [&](const CirFactor& factor) { return round == kRounds && factor.theta < 0; });
        const auto modelAt = [&](std::vector<double> point) {
            for (size_t k = 0; k < isHeld.size(); ++k)
                point[k] = isHeld[k] ? 0 : point[k];
            return withUnknowns(start, point);
        };
        const double weight = std::sqrt(kIndependentErrors / static_cast<double>(left.unexplained.size()) /
                                        (meanSquare(left.unexplained) + kLeastMeanSquare));
        const auto weighted = [&](const std::vector<double>& point) {
            Residuals at = residuals(modelAt(point));
            for (const double error : at.unexplained)
                at.standardized.push_back(weight * error);
            return at.standardized;
        };
        fit.model = modelAt(minimizeSquares(weighted, unknownsOf(fit.model), 1e-6).point);
        left = residuals(fit.model);
    }
    for (CirFactor& factor : fit.model.factors)
        setTheta(factor, std::max(factor.theta, 0.0));
    fit.score = kIndependentErrors * std::log(meanSquare(left.unexplained) + kLeastMeanSquare) +
                sumOfSquares(left.standardized) + (start.residual.pull > 0 ? kPullPenalty : 0);
    return fit;
}

double MeanCurveProblem::largestError(const ThreeFactorParameters& model) const {
    Matrix errors =
        baselineCurves(model.termStructure(m_start), m_tenors, static_cast<int>(m_means.size()) - 1);
    double largest = 0;
    for (size_t month = 1; month < errors.size(); ++month) {
        std::ranges::transform(m_means[month], errors[month], errors[month].begin(), std::minus<>());
        m_projection.removeFactors(errors[month]);
        largest = std::max(std::sqrt(meanSquare(errors[month])), largest);
    }
    return largest;
}

} // namespace plumb

#include "core/recovery/loadings.h"

#include "core/compute/least_squares.h"
#include "core/compute/parallel.h"
#include "core/stats/distribution.h"
#include "core/text/algorithms.h"

#include <cmath>

namespace plumb {
namespace {

/// The lower triangle of the sums of products of one month's curves about their mean, in rows of full length.
struct MonthProducts {
    std::vector<double> sums;
    int curves = 0;
};

MonthProducts productsAbove(const CurveSample& sample, int month, double level) {
    const size_t size = sample.tenors().size();
    MonthProducts found{std::vector<double>(size * size)};
    std::vector<double> mean(size), deviation(size);
    // This is Welford's update, which keeps its digits where the last components are only rounding.
    for (int scenario = 0; scenario < sample.scenarios(); ++scenario) {
        if (sample.lowestRate(month, scenario) < level)
            continue;
        const double share = 1.0 / ++found.curves;
        std::ranges::transform(sample.curve(month, scenario), mean, deviation.begin(), std::minus<>());
        for (size_t row = 0; row < size; ++row) {
            mean[row] += share * deviation[row];
            const double weighted = (1 - share) * deviation[row];
            for (size_t column = 0; column <= row; ++column)
                found.sums[row * size + column] += weighted * deviation[column];
        }
    }
    return found;
}

/// The unknowns of the fit are the three log γ, and then the three ρ.
std::array<Loading, 3> loadingsAt(const std::vector<double>& point) {
    return {{{std::exp(point[0]), point[3]}, {std::exp(point[1]), point[4]}, {std::exp(point[2]), point[5]}}};
}

/// Returns what the loadings leave of each of the first three components, scaled by its standard deviation.
std::vector<double> unspannedParts(const CurveComponents& found, const std::array<Loading, 3>& loadings) {
    const FactorProjection projection = LoadingFit{loadings}.projection(found.tenors);
    std::vector<double> parts;
    for (const Eigenpair& component : std::span(found.components).first(loadings.size())) {
        std::vector<double> move =
            transformed(component.vector, [&](double weight) { return weight * std::sqrt(component.value); });
        projection.removeFactors(move);
        parts.insert(parts.end(), move.begin(), move.end());
    }
    return parts;
}

} // namespace

double CurveComponents::size(size_t component) const {
    return std::sqrt(std::max(components.at(component).value, 0.0) / static_cast<double>(tenors.size()));
}

double CurveComponents::noise() const {
    // No file is more exact than the single precision in which it is held.
    constexpr double kLeastNoise = 1e-9;
    double variance = 0;
    for (const Eigenpair& component : std::span(components).subspan(3))
        variance += component.value / static_cast<double>(components.size() - 3);
    return std::sqrt(std::max(variance, kLeastNoise * kLeastNoise));
}

CurveComponents principalComponents(const CurveSample& sample, double level, const Job& job) {
    std::vector<float> lowest;
    for (int month = 1; month <= sample.months(); month += 6)
        for (int scenario = 0; scenario < sample.scenarios(); ++scenario)
            lowest.push_back(sample.lowestRate(month, scenario));
    level = std::min(level, percentilesOf(lowest, std::array{0.75}).front() - 1e-6);
    std::vector<MonthProducts> byMonth(static_cast<size_t>(sample.months()));
    parallelFor(sample.months(), job, [&](int index) {
        byMonth[static_cast<size_t>(index)] = productsAbove(sample, index + 1, level);
    });

    const size_t size = sample.tenors().size();
    CurveComponents found{.tenors = sample.tenors()};
    for (const MonthProducts& month : byMonth)
        found.observations += std::max(month.curves - 1, 0);
    Matrix covariance(size, std::vector<double>(size));
    for (const MonthProducts& month : byMonth)
        for (size_t row = 0; row < size; ++row)
            for (size_t column = 0; column <= row; ++column)
                covariance[column][row] = covariance[row][column] +=
                    month.sums[row * size + column] / std::max(found.observations, 1.0);
    found.components = eigenpairs(covariance);
    return found;
}

FactorProjection LoadingFit::projection(const std::vector<int>& tenors) const {
    return FactorProjection(transformed(tenors, [this](int months) {
        return transformed(loadings, [months](const Loading& loading) {
            const double exponent = loading.gamma * months / 12;
            return -(1 + loading.rho) * std::expm1(-exponent) /
                   (exponent * (1 + loading.rho * std::exp(-exponent)));
        });
    }));
}

// Two slow factors can have nearly the same loading, and the fit then has local minima in which one factor is
// wrong. So each round tries every guess in the place of each factor.
LoadingFit fitLoadings(const CurveComponents& components, const Job& job) {
    constexpr std::array<Loading, 12> kGuesses{{{3, 0},
                                                {0.8, 0},
                                                {0.35, 0},
                                                {0.25, 0.4},
                                                {0.15, 0.05},
                                                {0.12, 0.7},
                                                {0.08, 0.3},
                                                {0.07, 0.9},
                                                {0.045, 0.2},
                                                {0.04, 0.6},
                                                {0.02, 0.1},
                                                {0.02, 0.8}}};
    LoadingFit best{.loadings = {{{1, 0}, {0.2, 0}, {0.05, 0.5}}}, .error = kInfinity};
    for (int round = 0; round < 4; ++round) {
        std::vector<LoadingFit> fits(best.loadings.size() * kGuesses.size(), best);
        parallelFor(static_cast<int>(fits.size()), job, [&](int index) {
            const auto i = static_cast<size_t>(index);
            fits[i].loadings.at(i / kGuesses.size()) = kGuesses.at(i % kGuesses.size());
            fits[i] = refitLoadings(components, fits[i]);
        });
        const double before = best.error;
        for (const LoadingFit& fit : fits)
            if (fit.error < best.error)
                best = fit;
        if (best.error > 0.9 * before)
            break;
    }
    std::ranges::sort(best.loadings, std::greater<>(), &Loading::kappa);
    return std::isfinite(best.error) ? refitLoadings(components, best) : best;
}

LoadingFit refitLoadings(const CurveComponents& components, const LoadingFit& start,
                         const std::array<EstimatedValue, 3>& variances) {
    const double scale = std::sqrt(components.observations) / components.noise();
    const auto residuals = [&](const std::vector<double>& point) {
        const std::array<Loading, 3> loadings = loadingsAt(point);
        std::vector<double> all =
            transformed(unspannedParts(components, loadings), [scale](double part) { return scale * part; });
        for (size_t k = 0; k < loadings.size(); ++k)
            all.push_back((loadings[k].variance() - variances[k].value) / variances[k].error);
        return all;
    };
    std::vector<double> point =
        transformed(start.loadings, [](const Loading& each) { return std::log(each.gamma); });
    std::ranges::transform(start.loadings, std::back_inserter(point), &Loading::rho);
    const LeastSquaresFit solved = minimizeSquares(residuals, point, 1e-5);

    LoadingFit fit{loadingsAt(solved.point)};
    for (size_t k = 0; k < fit.loadings.size(); ++k) {
        const Loading& loading = fit.loadings[k];
        const Loading moved{loading.gamma, loading.rho + solved.standardErrors[3 + k]};
        fit.variances[k] = {loading.variance(), std::abs(moved.variance() - loading.variance())};
    }

    fit.error = std::sqrt(sumOfSquares(unspannedParts(components, fit.loadings)) /
                          static_cast<double>(components.tenors.size()));
    return fit;
}

} // namespace plumb

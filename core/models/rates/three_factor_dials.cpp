// In the long run each factor has a gamma distribution, with mean `level` and scale σ²/(2 speed). A spot rate
// is a sum of the three, and is taken as the gamma with the same three moments. A floor keeps rates in their
// order, so the median of a floored rate is the floored median.
#include "core/models/rates/three_factor_dials.h"

#include "core/models/dial_declarations.h"
#include "core/models/rates/factor_curve.h"
#include "core/models/rates/three_factor.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace plumb {
namespace {

/// Returns the median of a gamma distribution of scale 1, by Lyon's interpolation in "On closed-form tight
/// bounds and approximations for the median of a gamma distribution".
double gammaMedian(double shape) {
    const double largeShapeWeight = shape / (shape + 0.143472);
    const double offset =
        std::lerp(std::exp(-std::numbers::egamma), std::numbers::ln2 - 1.0 / 3, largeShapeWeight);
    return std::exp2(-1 / shape) * (offset + shape);
}

class LongRun {
public:
    explicit LongRun(const Values& values)
        : m_factors{readCirFactor(values, 0), readCirFactor(values, 1), readCirFactor(values, 2)},
          m_settings(readCurveSettings(values)), m_curve(m_factors, m_settings.shift) {}

    bool exists() const {
        return std::ranges::all_of(m_factors, [](const CirFactor& factor) { return factor.speed() > 0; });
    }

    double median(Tenor tenor) const { return parYield(tenor, factorsAtMedian(tenor)); }

    /// Returns the lag, in years, at which the 20Y's autocorrelation is one half.
    double halfLife() const {
        const FactorLevels variances = variancesIn(kLong);
        double low = 0, high = 1000;
        for (int halving = 0; halving < 50; ++halving) {
            const double years = (low + high) / 2;
            double excess = 0;
            for (size_t k = 0; k < variances.size(); ++k)
                excess += variances.at(k) * (std::exp(-m_factors.at(k).speed() * years) - 0.5);
            (excess > 0 ? low : high) = years;
        }
        return high;
    }

    double volatility() const {
        double belowMean = 0;
        for (int round = 0; round < 4; ++round)
            belowMean += parYield(kLong, factorsAt(kLong, belowMean)) - kVolatilityReferenceYield;
        const FactorLevels factors = factorsAt(kLong, belowMean);
        double variance = 0;
        for (size_t k = 0; k < factors.size(); ++k) {
            constexpr double kBump = 1e-5;
            FactorLevels bumped = factors;
            bumped.at(k) += kBump;
            const double response = (parYield(kLong, bumped) - parYield(kLong, factors)) / kBump;
            variance += std::pow(response * m_factors.at(k).sigma, 2) * factors.at(k);
        }
        return std::sqrt(variance);
    }

private:
    double scaleOf(size_t k) const {
        return std::pow(m_factors.at(k).sigma, 2) / (2 * m_factors.at(k).speed());
    }
    double loadingOf(size_t k, Tenor tenor) const { return m_curve.spot(nodeOfTenor(tenor)).loadings.at(k); }

    /// Returns each factor's contribution to the long-run variance of a spot rate.
    FactorLevels variancesIn(Tenor tenor) const {
        FactorLevels variances{};
        for (size_t k = 0; k < variances.size(); ++k)
            variances.at(k) = std::pow(loadingOf(k, tenor), 2) * m_factors.at(k).level() * scaleOf(k);
        return variances;
    }

    /// Returns the expected factor levels, given that the tenor's spot rate is at its median.
    FactorLevels factorsAtMedian(Tenor tenor) const {
        const FactorLevels variances = variancesIn(tenor);
        double variance = 0, thirdMoment = 0;
        for (size_t k = 0; k < variances.size(); ++k) {
            variance += variances.at(k);
            thirdMoment += 2 * variances.at(k) * loadingOf(k, tenor) * scaleOf(k);
        }
        const double scale = thirdMoment / (2 * variance);
        const double shape = variance / (scale * scale);
        return factorsAt(tenor, scale * (shape - gammaMedian(shape)));
    }

    /// Returns the expected factor levels, given that the tenor's spot rate is `belowMean` below its mean.
    FactorLevels factorsAt(Tenor tenor, double belowMean) const {
        const FactorLevels variances = variancesIn(tenor);
        const double variance = variances[0] + variances[1] + variances[2];
        FactorLevels factors{};
        for (size_t k = 0; k < factors.size(); ++k)
            factors.at(k) = std::max(0.0, m_factors.at(k).level() -
                                              belowMean * variances.at(k) / variance / loadingOf(k, tenor));
        return factors;
    }

    double parYield(Tenor tenor, const FactorLevels& factors) const {
        const Spots spots = m_curve.flooredSpots(m_settings, factors);
        double price = 1, annuity = 0;
        for (size_t node = nodeOfTenor(k6M); node <= nodeOfTenor(tenor); ++node) {
            price = std::exp(-spots.at(node) * nodeYears(node));
            annuity += price / 2;
        }
        return (1 - price) / annuity;
    }

    std::array<CirFactor, 3> m_factors;
    CurveSettings m_settings;
    FactorCurve m_curve;
};

std::function<double(const Values&)> longRunReader(auto statistic) {
    return [statistic](const Values& values) {
        const LongRun longRun(values);
        return longRun.exists() ? std::invoke(statistic, longRun) : kUndefined;
    };
}

/// Scales factor k's real-world level and speed by exp(step). Only the risk premiums change, so bond prices
/// and the fit to the starting curve stay as they are.
void scaleRealWorld(Values& values, size_t k, double levelStep, double speedStep) {
    const CirFactor factor = readCirFactor(values, k);
    const double speed = factor.speed() * std::exp(speedStep);
    values[factorKey(k, "lambda1")] = factor.kappa - speed;
    values[factorKey(k, "lambda0")] = factor.level() * std::exp(levelStep) * speed - factor.theta;
}

} // namespace

std::vector<Dial> threeFactorDials() {
    return {
        {longRunMedianDial(), longRunReader([](const LongRun& longRun) { return longRun.median(kLong); }),
         [](Values& values, double step) { scaleRealWorld(values, 2, step, 0); }},
        {longRunSlopeDial(),
         longRunReader([](const LongRun& longRun) { return longRun.median(kLong) - longRun.median(kShort); }),
         [](Values& values, double step) {
             scaleRealWorld(values, 0, -step, 0);
             scaleRealWorld(values, 1, -step, 0);
         }},
        {halfLifeDial(), longRunReader(&LongRun::halfLife),
         [](Values& values, double step) {
             scaleRealWorld(values, 1, 0, -step);
             scaleRealWorld(values, 2, 0, -step);
         }},
        {rateVolatilityDial(), longRunReader(&LongRun::volatility),
         [](Values& values, double step) {
             scaleByExp(values, factorKey(1, "sigma"), step);
             scaleByExp(values, factorKey(2, "sigma"), step);
             // Convexity grows with σ² and bends the fit to the start, so the pull must keep up with it.
             scaleByExp(values, "rates.start_pull", 2 * step);
         }},
    };
}

} // namespace plumb
